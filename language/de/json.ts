import type { Catalogue } from '../phrase.ts';

/** What json/ says, on the server and in the workbench alike, in German. The translations are model-made. */
export const json: Catalogue = {
  'The encoding {0} is not supported. Save the file as UTF-8.':
    'Die Kodierung {0} wird nicht unterstützt. Speichern Sie die Datei als UTF-8.',
  'The text ends in the middle of a {0} character. It may have been cut off.':
    'Der Text endet mitten in einem {0}-Zeichen. Er wurde möglicherweise abgeschnitten.',
  'The bytes here are not valid {0}. Save the file as UTF-8, or declare its charset.':
    'Diese Bytes sind kein gültiges {0}. Speichern Sie die Datei als UTF-8 oder geben Sie ihren Zeichensatz an.',
  'The text ends too early. It may have been cut off.':
    'Der Text endet zu früh. Er wurde möglicherweise abgeschnitten.',
  'This is a Markdown code fence. Remove the lines of backticks.':
    'Hier steht die Begrenzung eines Markdown-Codeblocks. Entfernen Sie die Zeilen mit den Backticks.',
  'Curly quotes are not JSON. Use straight double quotes (").':
    'JSON kennt keine typografischen Anführungszeichen. Verwenden Sie gerade doppelte (").',
  'Single quotes are not JSON. Use double quotes (").':
    'JSON kennt keine einfachen Anführungszeichen. Verwenden Sie doppelte (").',
  'A comment cannot start with # in JSON. Use // instead.':
    'Ein Kommentar darf in JSON nicht mit # beginnen. Verwenden Sie stattdessen //.',
  'This is a conflict marker left by a version control system.':
    'Dies ist eine Konfliktmarkierung aus einer Versionsverwaltung.',
  'The invisible character {0} is not allowed here. Remove it.':
    'Das unsichtbare Zeichen {0} ist hier nicht erlaubt. Entfernen Sie es.',
  'Expected a value, but found {0}.': 'Anstelle von {0} wird ein Wert erwartet.',
  '{0} is not JSON. Write true, false or null, in lower case.':
    '{0} ist kein JSON. Schreiben Sie true, false oder null in Kleinbuchstaben.',
  '{0} is not a JSON number. Write it like 7, -0.5 or 1e3, or quote it.':
    '{0} ist keine JSON-Zahl. Schreiben Sie sie wie 7, -0.5 oder 1e3, oder in Anführungszeichen.',
  '{0} is not a JSON value. Text needs double quotes.':
    '{0} ist kein JSON-Wert. Text braucht doppelte Anführungszeichen.',
  '{0} is not a JSON number. Use null or a string.':
    '{0} ist keine JSON-Zahl. Verwenden Sie null oder eine Zeichenkette.',
  'The key "{0}" appears twice in one object.': 'Der Schlüssel „{0}“ kommt in einem Objekt zweimal vor.',
  '{0} is not a valid escape. For a backslash, write two of them.':
    '{0} ist keine gültige Escape-Sequenz. Ein Backslash wird doppelt geschrieben.',
  'The control character {0} must be escaped in a string.':
    'Das Steuerzeichen {0} muss in einer Zeichenkette maskiert werden.',
  'This string is not closed. Curly quotes do not close one: use a straight double quote (").':
    'Diese Zeichenkette ist nicht geschlossen. Typografische Anführungszeichen schließen sie nicht: Verwenden Sie ein gerades (").',
  'This string is not closed before the end of its line.':
    'Diese Zeichenkette wird bis zum Zeilenende nicht geschlossen.',
  'The whole content cannot be removed.': 'Der gesamte Inhalt kann nicht entfernt werden.',
  'The patch copies more than {0} characters.': 'Der Patch kopiert mehr als {0} Zeichen.',
  'The patch is too much work. Send it in parts.': 'Der Patch ist zu aufwendig. Senden Sie ihn in Teilen.',
  'The patch names {0}, but the content has no such place.':
    'Der Patch nennt {0}, aber diese Stelle gibt es im Inhalt nicht.',
  'Line {0}, column {1}: {2}': 'Zeile {0}, Spalte {1}: {2}',
  'The content is nested more than {0} levels deep.':
    'Der Inhalt ist mehr als {0} Ebenen tief verschachtelt.',
  'Your role cannot write at "{0}".': 'Ihre Rolle darf bei „{0}“ nicht schreiben.',
  '"{0}" holds values that are hidden from your role, so it must stay.':
    '„{0}“ enthält Werte, die für Ihre Rolle verborgen sind, und muss daher bleiben.',
  'This change at "{0}" would move values that are hidden from your role.':
    'Diese Änderung bei „{0}“ würde Werte verschieben, die für Ihre Rolle verborgen sind.',
  'The item "{0}" holds hidden values, and it is unclear whether you deleted it or changed it. Save one change at a time.':
    'Das Element „{0}“ enthält verborgene Werte, und es ist unklar, ob Sie es gelöscht oder geändert haben. Speichern Sie die Änderungen einzeln.',
  'The conflict at "{0}" has no such side.': 'Im Konflikt bei „{0}“ gibt es diese Fassung nicht.',
  'The text is empty. Expected a JSON value.': 'Der Text ist leer. Erwartet wird ein JSON-Wert.',
  'There is more text after the end of the JSON value.': 'Nach dem Ende des JSON-Werts folgt weiterer Text.',
  'The content has too many values to be held in memory.':
    'Der Inhalt hat zu viele Werte für den Arbeitsspeicher.',
  'Expected a key in double quotes.': 'Erwartet wird ein Schlüssel in doppelten Anführungszeichen.',
  'Expected a colon after the key.': 'Nach dem Schlüssel wird ein Doppelpunkt erwartet.',
  'Expected a comma or a closing {0} here.':
    'Hier wird ein Komma oder eine schließende Klammer {0} erwartet.',
  'A JSON Patch must be an array of operations.': 'Ein JSON Patch muss ein Array von Operationen sein.',
  'Operation {0} must be an object.': 'Operation {0} muss ein Objekt sein.',
  'Operation {0} needs a JSON Pointer, such as /items/0, as its "{1}".':
    'Operation {0} braucht als „{1}“ einen JSON Pointer wie /items/0.',
  'Operation {0} needs a "value".': 'In Operation {0} fehlt „value“.',
  'Operation {0} moves a value into itself.': 'Operation {0} verschiebt einen Wert in sich selbst.',
  'The "op" of operation {0} must be add, remove, replace, move, copy or test.':
    'In Operation {0} muss „op“ add, remove, replace, move, copy oder test sein.',
  'The value at "{0}" is not what the patch tests for.':
    'Der Wert bei „{0}“ ist nicht der, auf den der Patch prüft.',
  'A {0} is not a JSON value.': 'Ein Wert vom Typ {0} ist kein JSON-Wert.',
  '"{0}" is not a JSON Pointer. It must be empty or start with a slash.':
    '„{0}“ ist kein JSON Pointer. Er muss leer sein oder mit einem Schrägstrich beginnen.',
  '"{0}" is not a JSON Pointer. Write a tilde in a key as ~0.':
    '„{0}“ ist kein JSON Pointer. Schreiben Sie eine Tilde im Schlüssel als ~0.',
  'There is no value at {0}.': 'Bei {0} gibt es keinen Wert.',
  'This YAML has too many values. Send it as JSON.':
    'Dieses YAML hat zu viele Werte. Senden Sie es als JSON.',
  'The text is empty. Expected a YAML value.': 'Der Text ist leer. Erwartet wird ein YAML-Wert.',
  'A key must be plain text in JSON.': 'Ein Schlüssel muss in JSON einfacher Text sein.',
  'The alias *{0} names no value that ends before it.':
    'Der Alias *{0} verweist auf keinen Wert, der vor ihm endet.',
  'The aliases expand to more than {0} characters.': 'Die Aliase ergeben aufgelöst mehr als {0} Zeichen.',
  'A second YAML document starts here. Send one.':
    'Hier beginnt ein zweites YAML-Dokument. Senden Sie nur eines.',
  'YAML is indented with spaces, not tabs.': 'YAML wird mit Leerzeichen eingerückt, nicht mit Tabulatoren.',
  'A no-break space does not count as a space in YAML.':
    'Ein geschütztes Leerzeichen gilt in YAML nicht als Leerzeichen.',
  'This is not YAML that JSON can hold: {0}': 'Dieses YAML lässt sich nicht als JSON darstellen: {0}',
  "This change cannot be written without losing the file's layout.":
    'Diese Änderung lässt sich nicht schreiben, ohne das Layout der Datei zu verlieren.',
  '{0} was read as text, as YAML 1.2 reads it.': '{0} wurde als Text gelesen, wie YAML 1.2 es vorsieht.',
  '{0} was read as {1}. Put it in quotes to keep it as text.':
    '{0} wurde als {1} gelesen. Setzen Sie es in Anführungszeichen, damit es Text bleibt.',
  'More values were changed in such ways: {0}.': 'Weitere Werte, die so geändert wurden: {0}.',
  'Only mappings can be merged with <<.': 'Mit << lassen sich nur Objekte zusammenführen.',
  'JSON cannot hold this value as a {0}.': 'JSON kann diesen Wert nicht als {0} aufnehmen.',
  'The tag {0} has no meaning in JSON. Remove it.':
    'Das Tag {0} hat in JSON keine Bedeutung. Entfernen Sie es.',
};
