"""Puts the two jars into the wheel.

SPARK_EBCDIC_JAR names a jar for Spark that is built already. The second jar is then taken from
beside it, or from this checkout's last build.
"""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

STANDALONE = "spark-ebcdic-standalone.jar"


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        given = os.environ.get("SPARK_EBCDIC_JAR")
        built = Path(self.root, "bundle/target", f"spark-ebcdic-{self.metadata.version}.jar")
        jar = Path(given or built).resolve()
        standalone = jar.with_name(STANDALONE)
        if not standalone.is_file():
            standalone = Path(self.root, "standalone/target", STANDALONE)
        if not given or not standalone.is_file():
            self._build("standalone" if given else "bundle")
        build_data["force_include"][str(jar)] = "spark_ebcdic/spark-ebcdic.jar"
        build_data["force_include"][str(standalone)] = f"spark_ebcdic/{STANDALONE}"

    def _build(self, module: str) -> None:
        java_home = os.environ.get("JAVA_HOME")
        if not shutil.which("javac", path=str(Path(java_home, "bin")) if java_home else None):
            raise SystemExit(
                "spark-ebcdic is built from source with a JDK, which is not found. "
                "Install JDK 17 or set JAVA_HOME, or install a wheel."
            )
        maven = shutil.which("mvn")
        if not maven:
            raise SystemExit(
                "spark-ebcdic is built from source with Maven, which is not found. "
                "Put mvn on the PATH, or install a wheel."
            )
        flags = ["-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", module, "-am", "package"]
        if subprocess.run([maven, *flags], cwd=self.root).returncode:
            raise SystemExit("Maven could not build the jar; see above. It needs JDK 17 or later.")
