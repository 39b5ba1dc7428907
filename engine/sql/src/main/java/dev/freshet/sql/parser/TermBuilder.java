package dev.freshet.sql.parser;

import dev.freshet.api.error.Position;
import dev.freshet.api.type.SimpleType;
import dev.freshet.sql.expression.Literal;
import dev.freshet.sql.grammar.SqlBaseVisitor;
import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.plan.Subquery;
import dev.freshet.sql.syntax.Query;
import dev.freshet.sql.syntax.SqlLimits;
import dev.freshet.sql.syntax.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Builds the syntax tree of an expression. Operators and special forms all become invocations. */
final class TermBuilder extends SqlBaseVisitor<Term> {
    private final Literals literals;
    private final Function<SqlParser.QueryContext, Query> queries;
    private final CallBuilder calls = new CallBuilder(this);
    private final PredicateBuilder predicates = new PredicateBuilder(this);
    private int depth;

    TermBuilder(Literals literals, Function<SqlParser.QueryContext, Query> queries) {
        this.literals = literals;
        this.queries = queries;
    }

    Term build(ParserRuleContext context) {
        if (++depth > SqlLimits.MAX_NESTING) {
            throw SqlLimits.nestedTooDeeply().at(Tokens.position(context));
        }
        Term term = context.accept(this);
        depth--;
        return term;
    }

    @Nullable
    Term optional(@Nullable ParserRuleContext context) {
        return context == null ? null : build(context);
    }

    List<Term> all(List<? extends ParserRuleContext> contexts) {
        List<Term> terms = new ArrayList<>();
        for (ParserRuleContext context : contexts) {
            terms.add(build(context));
        }
        return terms;
    }

    List<Query.SortItem> sortItems(List<SqlParser.SortItemContext> contexts) {
        List<Query.SortItem> items = new ArrayList<>();
        for (SqlParser.SortItemContext context : contexts) {
            boolean ascending = context.DESC() == null;
            boolean nullsFirst = context.NULLS() == null ? ascending : context.FIRST() != null;
            items.add(new Query.SortItem(build(context.expression()), ascending, nullsFirst));
        }
        return items;
    }

    /** An expression with its aliases, if it has any. */
    Term named(SqlParser.NamedExpressionContext context) {
        Term term = build(context.expression());
        ParserRuleContext alias = context.name() != null ? context.name() : context.alias();
        List<String> names = alias != null ? List.of(Tokens.name(alias)) : Tokens.names(context.nameList());
        return names.isEmpty() ? term : new Term.Aliased(term.position(), term, names);
    }

    Term.Invocation call(SqlParser.CallContext context) {
        return calls.plain(context);
    }

    Term nested(Subquery.Kind kind, List<Term> sought, SqlParser.QueryContext context) {
        return new Term.Nested(
                Tokens.position(context), kind, sought, queries.apply(context), Tokens.spelling(context));
    }

    static Term invoke(Position position, String name, Term... arguments) {
        return new Term.Invocation(position, name, List.of(arguments));
    }

    static Term text(Position position, String value) {
        return new Term.Constant(position, new Literal(value, SimpleType.STRING));
    }

    /** Joins the operands as a balanced tree, so that thousands of them nest only a dozen levels deep. */
    static Term balanced(String operator, List<Term> operands) {
        if (operands.size() == 1) {
            return operands.get(0);
        }
        int middle = (operands.size() + 1) / 2;
        Term left = balanced(operator, operands.subList(0, middle));
        return invoke(left.position(), operator, left, balanced(operator, operands.subList(middle, operands.size())));
    }

    @Override
    public Term visitLogical(SqlParser.LogicalContext context) {
        List<SqlParser.ExpressionContext> operands = new ArrayList<>();
        SqlParser.ExpressionContext rest = context;
        while (rest instanceof SqlParser.LogicalContext link && link.operator.getType() == context.operator.getType()) {
            operands.add(link.right);
            rest = link.left;
        }
        operands.add(rest);
        Collections.reverse(operands);
        return balanced(Tokens.lowerCase(context.operator), all(operands));
    }

    @Override
    public Term visitNot(SqlParser.NotContext context) {
        return invoke(Tokens.position(context), "not", build(context.expression()));
    }

    @Override
    public Term visitPredicated(SqlParser.PredicatedContext context) {
        return context.predicate() == null
                ? context.value().accept(this)
                : predicates.build(build(context.value()), context.predicate());
    }

    @Override
    public Term visitUnary(SqlParser.UnaryContext context) {
        String name = switch (context.operator.getText()) {
            case "-" -> "negative";
            case "+" -> "positive";
            default -> "~";
        };
        return invoke(Tokens.position(context), name, build(context.value()));
    }

    @Override
    public Term visitBinary(SqlParser.BinaryContext context) {
        Position position = Tokens.position(context);
        String symbol = context.operator == null ? context.shift().getText() : Tokens.lowerCase(context.operator);
        String name = switch (symbol) {
            case "==", "<>", "!=" -> "=";
            case "!>" -> "<=";
            case "!<" -> ">=";
            case "||" -> "concat";
            default -> symbol;
        };
        Term result = invoke(position, name, build(context.left), build(context.right));
        return symbol.equals("<>") || symbol.equals("!=") ? invoke(position, "not", result) : result;
    }

    @Override
    public Term visitCase(SqlParser.CaseContext context) {
        Term operand = optional(context.operand);
        List<Term> arguments = new ArrayList<>();
        for (SqlParser.WhenClauseContext clause : context.whenClause()) {
            Term condition = build(clause.condition);
            arguments.add(operand == null ? condition : invoke(condition.position(), "=", operand, condition));
            arguments.add(build(clause.result));
        }
        if (context.otherwise != null) {
            arguments.add(build(context.otherwise));
        }
        return new Term.Invocation(Tokens.position(context), "when", arguments);
    }

    @Override
    public Term visitCast(SqlParser.CastContext context) {
        return new Term.Cast(
                Tokens.position(context),
                build(context.expression()),
                Types.read(context.dataType()),
                context.TRY_CAST() != null);
    }

    @Override
    public Term visitColonCast(SqlParser.ColonCastContext context) {
        return new Term.Cast(Tokens.position(context), build(context.primary()), Types.read(context.dataType()), false);
    }

    @Override
    public Term visitExtract(SqlParser.ExtractContext context) {
        Position position = Tokens.position(context);
        String field = context.name() != null ? Tokens.name(context.name()) : Strings.read(context.STRING());
        return invoke(position, "extract", text(position, field), build(context.value()));
    }

    @Override
    public Term visitPosition(SqlParser.PositionContext context) {
        Position position = Tokens.position(context);
        Term start = new Term.Constant(position, Literal.of(1));
        return invoke(position, "locate", build(context.value(0)), build(context.value(1)), start);
    }

    @Override
    public Term visitSubstring(SqlParser.SubstringContext context) {
        return new Term.Invocation(Tokens.position(context), "substring", all(context.value()));
    }

    @Override
    public Term visitOverlay(SqlParser.OverlayContext context) {
        return new Term.Invocation(Tokens.position(context), "overlay", all(context.value()));
    }

    /** With two arguments these functions take the characters first, in the order of this form. */
    @Override
    public Term visitTrim(SqlParser.TrimContext context) {
        String name = context.LEADING() != null ? "ltrim" : context.TRAILING() != null ? "rtrim" : "trim";
        return new Term.Invocation(Tokens.position(context), name, all(context.value()));
    }

    @Override
    public Term visitSubquery(SqlParser.SubqueryContext context) {
        return nested(
                context.EXISTS() == null ? Subquery.Kind.SCALAR : Subquery.Kind.EXISTS, List.of(), context.query());
    }

    @Override
    public Term visitConstant(SqlParser.ConstantContext context) {
        return new Term.Constant(Tokens.position(context), literals.read(context.literal()));
    }

    @Override
    public Term visitParameter(SqlParser.ParameterContext context) {
        return literals.read(context);
    }

    @Override
    public Term visitInterval(SqlParser.IntervalContext context) {
        return new Term.Constant(Tokens.position(context), Intervals.read(context));
    }

    @Override
    public Term visitStar(SqlParser.StarContext context) {
        boolean qualified = context.getChild(0) instanceof SqlParser.QualifiedNameContext;
        List<Term.Name> excluded = context.excluded.stream()
                .map(name -> new Term.Name(Tokens.position(name), Tokens.parts(name)))
                .toList();
        return new Term.Star(
                Tokens.position(context), qualified ? Tokens.parts(context.qualifiedName(0)) : List.of(), excluded);
    }

    @Override
    public Term visitInvocation(SqlParser.InvocationContext context) {
        Term term = calls.withClauses(context);
        return term instanceof Term.Invocation call && Identifiers.isOne(call) ? Identifiers.name(call) : term;
    }

    @Override
    public Term visitTuple(SqlParser.TupleContext context) {
        List<Term> members = calls.arguments(context.argument());
        return members.size() == 1 ? members.get(0) : new Term.Invocation(Tokens.position(context), "struct", members);
    }

    @Override
    public Term visitColumn(SqlParser.ColumnContext context) {
        return new Term.Name(Tokens.position(context), List.of(Tokens.name(context)));
    }

    @Override
    public Term visitSubscript(SqlParser.SubscriptContext context) {
        return invoke(Tokens.position(context), "subscript", build(context.primary()), build(context.value()));
    }

    @Override
    public Term visitMember(SqlParser.MemberContext context) {
        Term owner = build(context.primary());
        String field = Tokens.name(context.name());
        if (owner instanceof Term.Name name) {
            List<String> parts = new ArrayList<>(name.parts());
            parts.add(field);
            return new Term.Name(name.position(), parts);
        }
        return new Term.Member(Tokens.position(context.name()), owner, field);
    }
}
