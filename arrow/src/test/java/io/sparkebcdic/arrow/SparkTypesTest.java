package io.sparkebcdic.arrow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sparkebcdic.core.batch.GivenType;
import io.sparkebcdic.core.field.ValueType;
import org.junit.jupiter.api.Test;

class SparkTypesTest {
  @Test
  void aTypeIsTakenApartWhateverItHolds() {
    GivenType type =
        SparkTypes.parse(
            "struct<a b,c>:decimal(31,2),m:map<string,struct<x:int>>,"
                + "r:array<struct<f:float,e:struct<>>>,s:string collate UTF8_LCASE>");
    assertThat(type.members())
        .extracting(GivenType.Member::name)
        .containsExactly("a b,c>", "m", "r", "s");
    assertThat(type.members().get(0).type().value())
        .isEqualTo(new ValueType(ValueType.Kind.DECIMAL, 31, 2));
    assertThat(type.members().get(1).type().value()).isNull();
    assertThat(type.members().get(2).type().element().members())
        .extracting(member -> member.type().name() + " " + member.type().bits())
        .containsExactly("float 32", "struct<> 0");
    assertThat(type.members().get(3).type().isCollated()).isTrue();
  }

  @Test
  void aNameThatCannotBeToldFromItsTypeIsRefused() {
    assertThatThrownBy(() -> SparkTypes.parse("struct<a:b<:int>")).hasMessageContaining("colon");
  }
}
