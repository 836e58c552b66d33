package io.sparkebcdic.arrow;

import static java.util.Objects.requireNonNull;

import io.sparkebcdic.EbcdicException;
import io.sparkebcdic.core.batch.Field;
import io.sparkebcdic.core.batch.GivenType;
import io.sparkebcdic.core.codepage.CodePages;
import io.sparkebcdic.core.encode.RowAccess;
import io.sparkebcdic.core.field.ValueType;
import io.sparkebcdic.core.function.Constants;
import io.sparkebcdic.core.function.Definition;
import io.sparkebcdic.core.function.Engine;
import io.sparkebcdic.core.function.Parameter;
import io.sparkebcdic.core.options.Options;
import io.sparkebcdic.core.spec.RecordSpec;
import io.sparkebcdic.core.spec.SingleField;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Serves the SQL functions to Spark's Python UDFs, a batch of rows at a time. */
record FunctionJobs(Call call, Request request, PythonFileIO io) implements Engine {
  /**
   * A call, whose options are the request's.
   *
   * @param literal its picture, copybook or path
   * @param bound in place of the literal and the options, the constants of a {@link Binding}
   * @param types of the arguments that are given, but for constants; their columns follow the
   *     request
   */
  record Invocation(
      String name,
      boolean nullOnBadData,
      int argumentCount,
      @Nullable String literal,
      @Nullable String bound,
      List<String> types,
      int rows) {}

  /** A type is in the form of Spark's JSON. */
  record Binding(Object type, String constants) {}

  /** The type is null if it depends on an argument. */
  record Description(
      String name, boolean canFail, List<Parameter> parameters, @Nullable Object type) {}

  List<Description> describeAll() {
    return Definition.all().stream()
        .map(each -> new Description(each.name(), each.canFail(), each.parameters(), typeOf(each)))
        .toList();
  }

  private @Nullable Object typeOf(Definition definition) {
    return definition.fixedResult(this).map(SparkTypes::json).orElse(null);
  }

  private Invocation invocation() {
    return requireNonNull(request.function());
  }

  /** Reads any layout, so that tasks need none of its files. */
  Binding bind() throws IOException {
    Definition definition = Definition.named(invocation().name());
    try {
      Constants constants = constantsOf(definition);
      return new Binding(
          Objects.requireNonNullElseGet(
              typeOf(definition),
              () -> SparkTypes.json(definition.binder().apply(constants, this).result())),
          Serialized.write(constants));
    } catch (EbcdicException e) {
      throw refusal(definition, e);
    }
  }

  private EbcdicException refusal(Definition definition, EbcdicException cause) {
    return new EbcdicException(
        definition.name(invocation().nullOnBadData()) + ": " + cause.getMessage());
  }

  private Constants constantsOf(Definition definition) throws IOException {
    String bound = invocation().bound();
    if (bound != null) {
      return Serialized.read(bound, Constants.class);
    }
    if (definition.parameters().contains(Parameter.PICTURE)) {
      ValueType unused = new SingleField(literal(definition, 1), CodePages.ebcdic()).type();
      return new Constants(literal(definition, 1), null, null);
    }
    if (definition.parameters().contains(Parameter.COPYBOOK)) {
      Map<String, String> options =
          Constants.withCopybook(
              request.options(),
              literal(definition, definition.parameters().indexOf(Parameter.COPYBOOK)));
      RecordSpec spec = RecordSpec.load(request.withDefaults(options), io, call::warn);
      // Each evaluation adds the defaults that hold when it runs.
      return new Constants(null, spec.with(new Options(options)), null);
    }
    return Constants.NONE;
  }

  private String literal(Definition definition, int index) {
    String literal = invocation().literal();
    if (literal == null) {
      throw definition.wrongArgument(index, "is not");
    }
    return literal;
  }

  void evaluate() throws IOException {
    Definition definition = Definition.named(invocation().name());
    List<ArgumentColumn> columns = new ArrayList<>();
    Definition.Bound bound;
    try {
      definition.requireArguments(invocation().argumentCount());
      bound = prepare(definition, columns);
    } catch (EbcdicException e) {
      throw refusal(definition, e);
    }
    BatchEncoder results = new BatchEncoder(List.of(bound.result()), new ArrayDeque<>());
    List<Parameter> passed =
        definition.parameters().stream().filter(each -> !each.isConstant()).toList();
    for (int row = 0; row < invocation().rows(); row++) {
      results.add(apply(definition, bound, passed, columns));
    }
    call.offer(IpcMessages.schema(List.of(bound.result())));
    call.offer(results.drain());
  }

  /** Takes the columns of the arguments from Python, and binds the function to their types. */
  private Definition.Bound prepare(Definition definition, List<ArgumentColumn> columns)
      throws IOException {
    if (definition.isReport()) {
      Definition.Bound report = definition.binder().apply(Constants.NONE, this);
      String path =
          definition.parameters().contains(Parameter.PATH) ? literal(definition, 0) : null;
      Object text = report.body().apply(new Definition.Given(request.options()), path, null);
      return new Definition.Bound(report.result(), (a, b, c) -> text);
    }
    Constants own = constantsOf(definition);
    RecordSpec spec = own.spec();
    Constants constants =
        new Constants(own.picture(), spec == null ? null : request.withDefaults(spec), null);
    for (int i = 0; columns.size() < invocation().types().size(); i++) {
      Parameter parameter = definition.parameters().get(i);
      if (!parameter.isConstant()) {
        GivenType type = SparkTypes.parse(invocation().types().get(columns.size()));
        if (!ArgumentColumn.accepts(parameter, type, constants.picture())) {
          String advice =
              parameter == Parameter.TEXT && type.name().equals("double")
                  ? ", or on Spark 4.0 a whole number beside a null. Cast it to string"
                  : "";
          throw definition.wrongArgument(i, "is " + type.name() + advice);
        }
        columns.add(new ArgumentColumn(parameter, type, call.input(), invocation().rows()));
        if (parameter == Parameter.STRUCT) {
          if (type.isVoid()) {
            return new Definition.Bound(
                Field.value("result", ValueType.Kind.BINARY), (a, b, c) -> null);
          }
          constants = new Constants(null, constants.spec(), type);
        }
      }
    }
    return definition.binder().apply(constants, this);
  }

  private @Nullable Object apply(
      Definition definition,
      Definition.Bound bound,
      List<Parameter> passed,
      List<ArgumentColumn> columns) {
    boolean isWhole = true;
    for (ArgumentColumn column : columns) {
      isWhole &= column.next();
    }
    @Nullable Object[] values = {"", null, null};
    try {
      for (int i = 0; isWhole && i < passed.size(); i++) {
        values[i] =
            i < columns.size()
                ? columns.get(i).value()
                : passed.get(i) == Parameter.PAGE ? CodePages.named(Definition.DEFAULT_PAGE) : null;
      }
    } catch (EbcdicException e) {
      // A page that is unknown may be a literal, which no twin turns into null.
      throw refusal(definition, e);
    }
    try {
      Object first = values[0];
      return isWhole && first != null ? bound.body().apply(first, values[1], values[2]) : null;
    } catch (EbcdicException e) {
      if (invocation().nullOnBadData()) {
        return null;
      }
      throw definition.failure(e);
    }
  }

  @Override
  public RowAccess rows() {
    return new JsonRows();
  }

  @Override
  public void warn(String text) {
    call.warn(text);
  }

  @Override
  public String inspect(String path, Map<String, String> options) {
    try {
      return new FileJobs(call, request, io).inspect(options, List.of(path));
    } catch (IOException e) {
      throw new EbcdicException("Cannot read " + path + ": " + e.getMessage(), e);
    }
  }

  @Override
  public RecordSpec load(Map<String, String> options) {
    return RecordSpec.load(new Options(options), io, call::warn);
  }
}
