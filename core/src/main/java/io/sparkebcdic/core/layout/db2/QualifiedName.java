package io.sparkebcdic.core.layout.db2;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** The name of a table, type or table space, after its schema or database, which may be empty. */
record QualifiedName(String schema, String name) {
  /** Those of this very name or, if there are none, those of this name in any schema. */
  <T> List<T> among(Collection<T> all, Function<T, QualifiedName> nameOf) {
    List<T> exact = all.stream().filter(each -> nameOf.apply(each).equals(this)).toList();
    return exact.isEmpty()
        ? all.stream().filter(each -> nameOf.apply(each).name.equals(name)).toList()
        : exact;
  }

  /** Whether the other could be this one, since at most one of them states its schema. */
  boolean mayBe(QualifiedName other) {
    return name.equals(other.name)
        && (schema.equals(other.schema) || !hasKnownSchema() || !other.hasKnownSchema());
  }

  private boolean hasKnownSchema() {
    return !schema.isEmpty() && !hasSymbol(schema);
  }

  /** Whether a JCL symbol stands for some of the name itself. */
  boolean isSymbolic() {
    return hasSymbol(name);
  }

  static boolean hasSymbol(String word) {
    return word.contains("&") || word.contains("%%");
  }

  @Override
  public String toString() {
    return schema.isEmpty() ? name : schema + "." + name;
  }
}
