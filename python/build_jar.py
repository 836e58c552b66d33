"""Puts the jar into the wheel. SPARK_EBCDIC_JAR names one that is built already."""

import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        jar = os.environ.get("SPARK_EBCDIC_JAR") or self._build()
        build_data["force_include"][str(Path(jar).resolve())] = "spark_ebcdic/spark-ebcdic.jar"

    def _build(self) -> Path:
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
        flags = ["-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "bundle", "-am", "package"]
        if subprocess.run([maven, *flags], cwd=self.root).returncode:
            raise SystemExit("Maven could not build the jar; see above. It needs JDK 17 or later.")
        return Path(self.root, "bundle/target", f"spark-ebcdic-{self.metadata.version}.jar")
