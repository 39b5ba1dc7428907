package dev.freshet.connectors.jdbc;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;

/** The PEM files of a key and its self-signed certificate for the loopback address. */
record ServerKey(Path key, Path certificate) {
    static final ServerKey OURS = generate();
    static final ServerKey ANOTHER = generate();

    private static ServerKey generate() {
        try {
            Path file = Files.createTempFile("freshet-key", ".p12");
            Files.delete(file);
            List<String> command = new ArrayList<>(List.of(
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                    "-keystore",
                    file.toString()));
            command.addAll(List.of(
                    "-genkeypair -alias server -keyalg RSA -dname CN=127.0.0.1 -ext san=ip:127.0.0.1 -storepass changeit"
                            .split(" ", -1)));
            new ProcessBuilder(command).start().onExit().join();
            char[] password = "changeit".toCharArray();
            KeyStore store = KeyStore.getInstance(file.toFile(), password);
            Files.delete(file);
            return new ServerKey(
                    pem("PRIVATE KEY", store.getKey("server", password).getEncoded()),
                    pem("CERTIFICATE", store.getCertificate("server").getEncoded()));
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Path pem(String label, byte[] content) throws IOException {
        Path file = Files.createTempFile("freshet-key", ".pem");
        file.toFile().deleteOnExit();
        String text = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
        return Files.writeString(file, "-----BEGIN " + label + "-----\n" + text + "\n-----END " + label + "-----\n");
    }
}
