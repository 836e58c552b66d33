package io.sparkebcdic.udfs.definition;

import io.sparkebcdic.inspect.Inspector;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * The reports, for sessions that have only SQL. They run once, on the driver, as a call is
 * analysed.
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
              constants ->
                  new Definition.Bound(
                      DataTypes.StringType,
                      (options, path, unused) ->
                          UTF8String.fromString(
                              Inspector.json(
                                  SparkSession.active(),
                                  String.valueOf(path),
                                  ((Definition.Given) options).options())))),
          new Definition(
              "ebcdic_layout",
              "(options) - Each field's offset, length, type and picture, as text.",
              "_FUNC_(map('columns', 'A CH(2)')) LIKE '%has 2 bytes%'",
              "true",
              List.of(Parameter.OPTIONS),
              1,
              false,
              constants ->
                  new Definition.Bound(
                      DataTypes.StringType,
                      (options, path, unused) ->
                          UTF8String.fromString(
                              Inspector.layout(
                                  SparkSession.active(),
                                  ((Definition.Given) options).options())))));

  private ReportFunctions() {}
}
