package io.sparkebcdic.core.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sparkebcdic.core.field.ValueType.Kind;
import io.sparkebcdic.core.inspect.LayoutDescription;
import io.sparkebcdic.core.inspect.LayoutReport;
import io.sparkebcdic.core.spec.RecordSpec;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * The reports, for sessions that have only SQL. Their bodies take the options and then any path.
 */
final class ReportFunctions {
  static final List<Definition> ALL =
      List.of(
          new Definition(
              "ebcdic_inspect",
              "(path [, options]) - What a sample of a file shows, as JSON: the options that read"
                  + " it, any problem, and the report as text and as html.",
              "get_json_object(_FUNC_('sample-data/accounts.dat'), '$.options.recordLength')",
              "64",
              List.of(Parameter.PATH, Parameter.OPTIONS),
              1,
              false,
              (constants, engine) ->
                  new Definition.Bound(
                      Kind.STRING,
                      (options, path, unused) ->
                          engine
                              .inspect(String.valueOf(path), ((Definition.Given) options).options())
                              .getBytes(UTF_8))),
          new Definition(
              "ebcdic_layout",
              "(options) - Each field's offset, length, type and picture, as text.",
              "_FUNC_(map('columns', 'A CH(2)')) LIKE '%has 2 bytes%'",
              "true",
              List.of(Parameter.OPTIONS),
              1,
              false,
              onLayout(spec -> LayoutReport.of(spec.layout()))),
          new Definition(
              "ebcdic_describe",
              "(options) - The layout's fields and tables, as JSON.",
              "get_json_object(_FUNC_(map('columns', 'A CH(2)')), '$.fields[0].length')",
              "2",
              List.of(Parameter.OPTIONS),
              1,
              false,
              onLayout(LayoutDescription::json)));

  private ReportFunctions() {}

  private static BiFunction<Constants, Engine, Definition.Bound> onLayout(
      Function<RecordSpec, String> report) {
    return (constants, engine) ->
        new Definition.Bound(
            Kind.STRING,
            (options, path, unused) ->
                report.apply(engine.load(((Definition.Given) options).options())).getBytes(UTF_8));
  }
}
