package io.sparkebcdic.shipped;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.junit.jupiter.api.Test;

/**
 * Submits {@link ClusterJob}, with the jar given by --jars, to a master that has two executor JVMs.
 * They use Kryo, and are in another time zone than the driver.
 */
class ClusterTest {
  @Test
  void readsWritesAndFunctionsSurviveTheLossOfExecutors() throws Exception {
    Path home = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "cluster");
    Files.createFile(home.resolve("RELEASE"));
    Path jars = Files.createDirectory(home.resolve("jars"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (entry.endsWith(".jar") && !Path.of(entry).equals(Command.jar())) {
        Files.createSymbolicLink(
            jars.resolve(entry.hashCode() + "-" + Path.of(entry).getFileName()), Path.of(entry));
      }
    }
    try (JarOutputStream job = new JarOutputStream(Files.newOutputStream(home.resolve("job.jar")));
        InputStream code = ClusterJob.class.getResourceAsStream("ClusterJob.class")) {
      job.putNextEntry(new JarEntry(ClusterJob.class.getName().replace('.', '/') + ".class"));
      code.transferTo(job);
    }
    List<String> words =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.timezone=Europe/Berlin"));
    words.addAll(List.of(JavaModuleOptions.defaultModuleOptions().split(" ")));
    words.addAll(
        List.of(
            "-cp",
            jars + "/*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,1024]",
            "--conf",
            "spark.ui.enabled=false",
            "--conf",
            "spark.driver.host=127.0.0.1",
            "--conf",
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -Duser.timezone=UTC",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "--jars",
            Command.jar().toString(),
            "--class",
            ClusterJob.class.getName(),
            "job.jar",
            home.toString()));
    String scalaLine = scala.util.Properties.versionNumberString().substring(0, 4);
    Command job =
        Command.run(
            home,
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                scalaLine,
                "SPARK_LOCAL_HOSTNAME",
                "localhost"),
            words.toArray(new String[0]));
    assertThat(job.out())
        .as(() -> job.err().substring(Math.max(0, job.err().length() - 4000)))
        .contains(
            "killed 2 executors",
            "read [200000,200000,19999900000,200000]",
            "found 1 by V2",
            "found 1 by V1");
  }
}
