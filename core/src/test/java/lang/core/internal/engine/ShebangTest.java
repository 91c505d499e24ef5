package lang.core.internal.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import lang.core.source.Source;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShebangTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "#!/usr/bin/env -S lang run --with a.cro --with=b.micro|[a.cro, b.micro]",
        "#!lang\t--with 'my file.cro'  --with \"it's.cro\"|[my file.cro, it's.cro]",
        "#!lang -- --with a.cro|[]",
        "#!lang --with|[]",
        "#!lang # --with a.cro|[]",
        "// --with a.cro|[]"
      })
  void theFilesAreTheWordsAfterTheOption(String line, String files) {
    assertEquals(
        files,
        Shebang.namesIn(Source.of("", line + "\n--with c.cro")).stream()
            .map(Shebang.Word::text)
            .toList()
            .toString());
  }
}
