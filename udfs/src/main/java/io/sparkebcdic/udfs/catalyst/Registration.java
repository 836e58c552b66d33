package io.sparkebcdic.udfs.catalyst;

import io.sparkebcdic.core.function.Definition;
import io.sparkebcdic.core.function.Parameter;
import io.sparkebcdic.datasource.compat.ScalaBridge;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import scala.Function1;
import scala.Tuple3;
import scala.collection.Seq;
import scala.runtime.AbstractFunction1;

/** Adds the functions, with their {@code try_} twins, to a session's registry. */
public final class Registration {

  private Registration() {}

  public static void inject(SparkSessionExtensions extensions) {
    descriptions().forEach(extensions::injectFunction);
  }

  public static void register(SparkSession spark) {
    FunctionRegistry registry = spark.sessionState().functionRegistry();
    Set<String> known =
        ScalaBridge.toJava(ScalaBridge.call(registry, "listFunction"), FunctionIdentifier.class)
            .stream()
            .map(FunctionIdentifier::funcName)
            .collect(Collectors.toSet());
    // Spark 4.3 wants qualified names in its registry, and this way it adds them itself.
    SparkSessionExtensions extensions = new SparkSessionExtensions();
    descriptions().stream()
        .filter(function -> !known.contains(function._1().funcName()))
        .forEach(extensions::injectFunction);
    extensions.registerFunctions(registry);
  }

  private static List<
          Tuple3<FunctionIdentifier, ExpressionInfo, Function1<Seq<Expression>, Expression>>>
      descriptions() {
    return Definition.all().stream()
        .flatMap(
            definition ->
                definition.canFail()
                    ? Stream.of(describe(definition, false), describe(definition, true))
                    : Stream.of(describe(definition, false)))
        .toList();
  }

  private static Tuple3<FunctionIdentifier, ExpressionInfo, Function1<Seq<Expression>, Expression>>
      describe(Definition definition, boolean nullOnBadData) {
    String name = definition.name(nullOnBadData);
    String usage =
        "_FUNC_"
            + definition.usage()
            + (definition.parameters().contains(Parameter.PAGE)
                ? " The default page is '037'."
                : "")
            + (nullOnBadData ? " Bad data gives null." : "");
    String examples =
        "\n    Examples:\n      > SELECT "
            + definition.example()
            + ";\n       "
            + definition.result()
            + "\n  ";
    ExpressionInfo info =
        new ExpressionInfo(
            "io.sparkebcdic.udfs.EbcdicFunctions",
            null,
            name,
            usage,
            "",
            examples,
            "",
            "",
            "",
            "",
            "");
    return new Tuple3<>(
        new FunctionIdentifier(name), info, new Builder(definition.name(), nullOnBadData));
  }

  /** Serializable, since a closure may capture the session that holds it. */
  private static final class Builder extends AbstractFunction1<Seq<Expression>, Expression>
      implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String function;
    private final boolean nullOnBadData;

    Builder(String function, boolean nullOnBadData) {
      this.function = function;
      this.nullOnBadData = nullOnBadData;
    }

    @Override
    public Expression apply(Seq<Expression> arguments) {
      return new CallBuilder(
              Definition.named(function),
              nullOnBadData,
              ScalaBridge.toJava(arguments, Expression.class))
          .build();
    }
  }
}
