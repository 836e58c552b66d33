package io.sparkebcdic.core.filter;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * A predicate on a row, in SQL's three-valued logic. A path is a column's name, and then those of
 * nested fields. A literal is a number, text, bytes, a Boolean, or a value of {@code java.time}.
 */
public sealed interface Filter extends Serializable {
  /** The paths that it reads. */
  Stream<List<String>> paths();

  /** How a value is compared with a literal. Text and bytes are ordered by their unsigned bytes. */
  enum Operator {
    EQUAL,
    LESS,
    AT_MOST,
    GREATER,
    AT_LEAST,
    STARTS_WITH,
    ENDS_WITH,
    CONTAINS
  }

  /** Null where the value is. */
  record Compare(List<String> path, Operator operator, Object literal) implements Filter {
    @Override
    public Stream<List<String>> paths() {
      return Stream.of(path);
    }
  }

  /** Null where the value is. */
  record In(List<String> path, List<Object> literals) implements Filter {
    @Override
    public Stream<List<String>> paths() {
      return Stream.of(path);
    }
  }

  /** Never null. */
  record IsNull(List<String> path) implements Filter {
    @Override
    public Stream<List<String>> paths() {
      return Stream.of(path);
    }
  }

  /** Null where its child is. */
  record Not(Filter child) implements Filter {
    @Override
    public Stream<List<String>> paths() {
      return child.paths();
    }
  }

  /** False where either side is. */
  record And(Filter left, Filter right) implements Filter {
    @Override
    public Stream<List<String>> paths() {
      return Stream.concat(left.paths(), right.paths());
    }
  }

  /** True where either side is. */
  record Or(Filter left, Filter right) implements Filter {
    @Override
    public Stream<List<String>> paths() {
      return Stream.concat(left.paths(), right.paths());
    }
  }
}
