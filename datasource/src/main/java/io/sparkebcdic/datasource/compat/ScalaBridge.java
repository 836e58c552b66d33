package io.sparkebcdic.datasource.compat;

import io.sparkebcdic.EbcdicException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.catalyst.util.CaseInsensitiveMap;
import scala.collection.immutable.$colon$colon;
import scala.collection.immutable.Nil$;

/** Reaches the methods whose {@code Seq} is one class in Scala 2.12 and another in 2.13. */
public final class ScalaBridge {
  private ScalaBridge() {}

  /**
   * Calls the public method of this name with the fewest parameters that takes these arguments. Any
   * further parameters, which later Sparks add, get their Scala defaults.
   */
  public static Object call(Object target, String name, Object... arguments) {
    Method method =
        Arrays.stream(target.getClass().getMethods())
            .filter(
                each -> each.getName().equals(name) && each.getParameterCount() >= arguments.length)
            .min(Comparator.comparingInt(Method::getParameterCount))
            .orElseThrow(
                () ->
                    new NoSuchMethodError(
                        "This Spark has no "
                            + target.getClass().getSimpleName()
                            + "."
                            + name
                            + ", which Apache Spark 3.5 and 4 have."));
    Object[] all = Arrays.copyOf(arguments, method.getParameterCount());
    for (int i = arguments.length; i < all.length; i++) {
      all[i] = call(target, name + "$default$" + (i + 1));
    }
    try {
      return method.invoke(target, all);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof RuntimeException cause) {
        throw cause;
      }
      throw new EbcdicException("Spark's " + name + " failed: " + e.getCause(), e);
    }
  }

  /** The elements of the {@code Seq} that a method without arguments returns. */
  public static <T> List<T> seq(Object target, String name, Class<T> elementType) {
    return toJava(call(target, name), elementType);
  }

  public static <T> Optional<T> toJava(scala.Option<T> option) {
    return option.isDefined() ? Optional.of(option.get()) : Optional.empty();
  }

  /** The entries in their order, with the keys of options as the user spelt them. */
  public static <V> Map<String, V> toJava(scala.collection.immutable.Map<String, V> entries) {
    scala.collection.immutable.Map<String, V> spelt =
        entries instanceof CaseInsensitiveMap<V> folded ? folded.originalMap() : entries;
    Map<String, V> map = new LinkedHashMap<>();
    for (scala.collection.Iterator<scala.Tuple2<String, V>> each = spelt.iterator();
        each.hasNext(); ) {
      scala.Tuple2<String, V> entry = each.next();
      map.put(entry._1(), entry._2());
    }
    return map;
  }

  public static <V> scala.collection.immutable.Map<String, V> emptyMap() {
    return scala.collection.immutable.Map$.MODULE$.empty();
  }

  /** A Scala list, which is a {@code Seq} of either kind. */
  public static <T> scala.collection.immutable.List<T> listOf(List<T> elements) {
    @SuppressWarnings("unchecked") // The empty list is a list of anything.
    scala.collection.immutable.List<T> list =
        (scala.collection.immutable.List<T>) (Object) Nil$.MODULE$;
    for (int i = elements.size() - 1; i >= 0; i--) {
      list = new $colon$colon<>(elements.get(i), list);
    }
    return list;
  }

  public static <T> List<T> toJava(Object seq, Class<T> elementType) {
    List<T> list = new ArrayList<>();
    for (scala.collection.Iterator<?> elements = ((scala.collection.Iterable<?>) seq).iterator();
        elements.hasNext(); ) {
      list.add(elementType.cast(elements.next()));
    }
    return list;
  }
}
