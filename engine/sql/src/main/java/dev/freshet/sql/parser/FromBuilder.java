package dev.freshet.sql.parser;

import dev.freshet.api.error.Position;
import dev.freshet.sql.grammar.SqlBaseVisitor;
import dev.freshet.sql.grammar.SqlParser;
import dev.freshet.sql.plan.Join;
import dev.freshet.sql.syntax.From;
import dev.freshet.sql.syntax.Query;
import dev.freshet.sql.syntax.Term;
import dev.freshet.sql.syntax.Unsupported;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.antlr.v4.runtime.ParserRuleContext;
import org.jspecify.annotations.Nullable;

/** Builds the syntax tree of a FROM clause. */
final class FromBuilder extends SqlBaseVisitor<From> {
    private final TermBuilder terms;
    private final Function<SqlParser.QueryContext, Query> queries;

    FromBuilder(TermBuilder terms, Function<SqlParser.QueryContext, Query> queries) {
        this.terms = terms;
        this.queries = queries;
    }

    From from(SqlParser.SelectContext context) {
        List<SqlParser.RelationContext> relations = context.relation();
        From from = visit(relations.get(0));
        for (SqlParser.RelationContext relation : relations.subList(1, relations.size())) {
            from = afterComma(from, relation);
        }
        for (SqlParser.LateralViewContext view : context.lateralView()) {
            from = lateralView(from, view);
        }
        if (!context.lateralView().isEmpty() && (context.pivot() != null || context.unpivot() != null)) {
            throw SyntaxError.NOT_ALLOWED_IN_FROM.at(
                    Tokens.position(context.lateralView(0)),
                    "PIVOT and UNPIVOT cannot follow LATERAL VIEW. Put the LATERAL VIEW in a subquery.");
        }
        return reshaped(from, context.pivot(), context.unpivot());
    }

    private From reshaped(
            From input, SqlParser.@Nullable PivotContext pivot, SqlParser.@Nullable UnpivotContext unpivot) {
        if (pivot != null) {
            return renamed(Reshaping.pivot(input, pivot, terms), pivot.tableAlias());
        }
        return unpivot == null ? input : renamed(Reshaping.unpivot(input, unpivot), unpivot.tableAlias());
    }

    /** A comma binds as tightly as JOIN does in Spark, unlike in the SQL standard. */
    private From afterComma(From left, SqlParser.RelationContext context) {
        From right = visit(context.relationPrimary());
        From both = right instanceof From.Generated generated
                ? beside(left, generated, false)
                : isLateral(context.relationPrimary())
                        ? new From.Lateral(Tokens.position(context), left, right, false, null)
                        : new From.Joined(
                                Tokens.position(context), Join.Kind.INNER, left, right, null, List.of(), false);
        return joins(both, context);
    }

    private From lateralView(From input, SqlParser.LateralViewContext context) {
        List<String> columns = new ArrayList<>();
        if (context.first != null) {
            columns.add(Tokens.name(context.first));
        }
        context.name().forEach(name -> columns.add(Tokens.name(name)));
        From.Alias alias = new From.Alias(context.table == null ? null : Tokens.name(context.table), columns);
        return new From.Generated(
                Tokens.position(context), input, terms.call(context.call()), context.OUTER() != null, alias);
    }

    @Override
    public From visitRelation(SqlParser.RelationContext context) {
        return joins(visit(context.relationPrimary()), context);
    }

    private From joins(From first, SqlParser.RelationContext context) {
        From from = first;
        for (SqlParser.RelationExtensionContext next : context.relationExtension()) {
            from = next.join() != null ? join(from, next.join()) : reshaped(from, next.pivot(), next.unpivot());
        }
        return from;
    }

    private From join(From left, SqlParser.JoinContext context) {
        Position position = Tokens.position(context);
        Join.Kind kind = kind(context.joinKind());
        From right = visit(context.relationPrimary());
        Term on = terms.optional(context.expression());
        List<String> using = Tokens.names(context.nameList());
        boolean natural = context.NATURAL() != null;
        if (natural && (on != null || !using.isEmpty() || context.joinKind().CROSS() != null)) {
            throw SyntaxError.INCOMPATIBLE_JOIN_TYPES.at(
                    position, "A NATURAL join matches on the shared columns, so it takes no CROSS, ON or USING.");
        }
        if (!isLateral(context.relationPrimary())) {
            return new From.Joined(position, kind, left, right, on, using, natural);
        }
        if (kind != Join.Kind.INNER && kind != Join.Kind.LEFT) {
            throw SyntaxError.INVALID_LATERAL_JOIN_TYPE.at(
                    position, "LATERAL takes an inner, a cross or a left join, not a " + kind + " join.");
        }
        if (natural) {
            throw SyntaxError.INCOMPATIBLE_JOIN_TYPES.at(position, "A LATERAL join cannot be NATURAL. Use ON.");
        }
        if (!using.isEmpty()) {
            throw Unsupported.feature("A LATERAL join with USING", "Use ON.", position);
        }
        Term condition = on == null || isTrue(on) ? null : on;
        return right instanceof From.Generated generated && condition == null
                ? beside(left, generated, kind == Join.Kind.LEFT)
                : new From.Lateral(position, left, right, kind == Join.Kind.LEFT, condition);
    }

    private static boolean isLateral(SqlParser.RelationPrimaryContext context) {
        return context.getToken(SqlParser.LATERAL, 0) != null;
    }

    private static From beside(From input, From.Generated generated, boolean outer) {
        return new From.Generated(generated.position(), input, generated.generator(), outer, generated.alias());
    }

    private static boolean isTrue(Term term) {
        return term instanceof Term.Constant constant && constant.literal().value() instanceof Boolean flag && flag;
    }

    private static Join.Kind kind(SqlParser.JoinKindContext context) {
        if (context.SEMI() != null) {
            return Join.Kind.SEMI;
        } else if (context.ANTI() != null) {
            return Join.Kind.ANTI;
        } else if (context.LEFT() != null) {
            return Join.Kind.LEFT;
        } else if (context.RIGHT() != null) {
            return Join.Kind.RIGHT;
        }
        return context.FULL() != null ? Join.Kind.FULL : Join.Kind.INNER;
    }

    @Override
    public From visitValuesRelation(SqlParser.ValuesRelationContext context) {
        if (context.LATERAL() != null) {
            throw SyntaxError.INVALID_SQL_SYNTAX.at(
                    Tokens.position(context),
                    "LATERAL takes a subquery or a function. To make rows of columns, use LATERAL stack(...) or UNPIVOT.");
        }
        return inlineTable(context.inlineTable());
    }

    From inlineTable(SqlParser.InlineTableContext context) {
        From table = new From.InlineTable(Tokens.position(context), terms.all(context.expression()));
        return renamed(table, context.tableAlias());
    }

    @Override
    public From visitStreamRelation(SqlParser.StreamRelationContext context) {
        return withSuffix(table(context.qualifiedName(), true), context.relationSuffix());
    }

    @Override
    public From visitTableRelation(SqlParser.TableRelationContext context) {
        return withSuffix(table(context.qualifiedName(), false), context.relationSuffix());
    }

    private static From table(SqlParser.QualifiedNameContext name, boolean asStream) {
        return new From.Table(Tokens.position(name), Tokens.parts(name), asStream);
    }

    @Override
    public From visitQueryRelation(SqlParser.QueryRelationContext context) {

        From subquery = new From.Subquery(Tokens.position(context), queries.apply(context.query()));
        return withSuffix(subquery, context.relationSuffix());
    }

    @Override
    public From visitNestedRelation(SqlParser.NestedRelationContext context) {
        return withSuffix(visit(context.relation()), context.relationSuffix());
    }

    @Override
    public From visitFunctionRelation(SqlParser.FunctionRelationContext context) {
        SqlParser.RelationSuffixContext suffix = context.relationSuffix();
        Term.Invocation call = terms.call(context.call());
        if (call.name().equals("range")) {
            return withSuffix(new From.Range(call.position(), call), suffix);
        }
        if (Identifiers.isOne(call)) {
            return withSuffix(
                    new From.Table(call.position(), Identifiers.name(call).parts(), false), suffix);
        }
        if (suffix.watermark() != null || suffix.sample() != null) {
            throw Unsupported.feature(
                    Tokens.upperCase(suffix.getStart()) + " after a function",
                    "Put the function in a subquery.",
                    Tokens.position(suffix));
        }
        From.Alias alias = suffix.tableAlias() == null ? From.Alias.NONE : alias(suffix.tableAlias());
        return new From.Generated(Tokens.position(context), null, call, false, alias);
    }

    private From withSuffix(From from, SqlParser.RelationSuffixContext context) {
        From renamed = renamed(
                context.sample() == null ? from : Samples.build(from, context.sample(), terms), context.tableAlias());
        SqlParser.WatermarkContext watermark = context.watermark();
        if (watermark == null) {
            return renamed;
        }
        Term time = terms.build(watermark.expression());
        if (watermark.name() != null) {
            time = new Term.Aliased(time.position(), time, List.of(Tokens.name(watermark.name())));
        }
        return new From.Watermarked(Tokens.position(watermark), renamed, time, terms.build(watermark.interval()));
    }

    private static From renamed(From from, SqlParser.@Nullable TableAliasContext context) {
        return context == null ? from : new From.Renamed(Tokens.position(context), from, alias(context));
    }

    private static From.Alias alias(SqlParser.TableAliasContext context) {
        ParserRuleContext name = context.name() != null ? context.name() : context.alias();
        return new From.Alias(Tokens.name(name), Tokens.names(context.nameList()));
    }
}
