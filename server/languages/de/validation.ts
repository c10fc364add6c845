import type { Catalogue } from '../../../language/phrase.ts';

/** What validation says about content and schemas, in German. The translations are model-made. */
export const validation: Catalogue = {
  'A schema must be an object, true or false.': 'Ein Schema muss ein Objekt, true oder false sein.',
  'an array': 'ein Array',
  'a boolean': 'ein Wahrheitswert',
  'a whole number': 'eine ganze Zahl',
  null: 'null',
  'a number': 'eine Zahl',
  'an object': 'ein Objekt',
  'a string': 'eine Zeichenkette',
  'No value is allowed here.': 'Hier ist kein Wert erlaubt.',
  'Expected {0}.': 'Erwartet wird {0}.',
  '{0}, {1}': '{0}, {1}',
  'Expected {0} or {1}.': 'Erwartet wird {0} oder {1}.',
  'Expected one of the values that the schema lists, such as {0}.':
    'Erwartet wird einer der Werte, die das Schema aufzählt, etwa {0}.',
  'The schema {0} cannot be used at {1}. {2}': 'Das Schema {0} ist bei {1} nicht verwendbar. {2}',
  'This leads back to itself without moving on in the content, so checking would never end.':
    'Dies führt zu sich selbst zurück, ohne im Inhalt weiterzugehen, sodass die Prüfung nie enden würde.',
  'Expected at least one item.': 'Erwartet wird mindestens ein Element.',
  'Expected at least {0} items.': 'Erwartet werden mindestens {0} Elemente.',
  'Expected at most one item.': 'Erwartet wird höchstens ein Element.',
  'Expected at most {0} items.': 'Erwartet werden höchstens {0} Elemente.',
  'This item repeats an earlier one.': 'Dieses Element wiederholt ein früheres.',
  'Draft 2020-12 calls a list of item schemas prefixItems. Rename it, or name an older draft in $schema.':
    'In Draft 2020-12 heißt eine Liste von Elementschemas prefixItems. Benennen Sie sie um oder geben Sie in $schema einen älteren Draft an.',
  'No item is allowed here.': 'Hier ist kein Element erlaubt.',
  'Too many items match {0}; the most allowed is {1}.':
    'Zu viele Elemente passen zu {0}; die Höchstzahl ist {1}.',
  'Expected an item that matches {0}.': 'Erwartet wird ein Element, das zu {0} passt.',
  'Expected at least {0} items that match {1}.':
    'Erwartet werden mindestens {0} Elemente, die zu {1} passen.',
  'This must match exactly one alternative, but matches both {0} and {1}.':
    'Der Wert muss zu genau einer Alternative passen, passt aber sowohl zu {0} als auch zu {1}.',
  'This must not match {0}.': 'Der Wert darf nicht zu {0} passen.',
  'The property {0} is not allowed here.': 'Die Eigenschaft {0} ist hier nicht erlaubt.',
  'The properties {0} are not allowed together.': 'Die Eigenschaften {0} sind nicht zusammen erlaubt.',
  'Expected {0} or more.': 'Der Wert muss mindestens {0} sein.',
  'Expected {0} or less.': 'Der Wert darf höchstens {0} sein.',
  'Expected more than {0}.': 'Der Wert muss größer als {0} sein.',
  'Expected less than {0}.': 'Der Wert muss kleiner als {0} sein.',
  'Expected a multiple of {0}.': 'Der Wert muss ein Vielfaches von {0} sein.',
  'Expected at least one property.': 'Erwartet wird mindestens eine Eigenschaft.',
  'Expected at least {0} properties.': 'Erwartet werden mindestens {0} Eigenschaften.',
  'Expected at most one property.': 'Erwartet wird höchstens eine Eigenschaft.',
  'Expected at most {0} properties.': 'Erwartet werden höchstens {0} Eigenschaften.',
  'The property {0} is missing.': 'Die Eigenschaft {0} fehlt.',
  'The property {0} is required when {1} is present.':
    'Die Eigenschaft {0} ist erforderlich, wenn {1} vorhanden ist.',
  'This property is not allowed.': 'Diese Eigenschaft ist nicht erlaubt.',
  "This property's name is not allowed. {0}": 'Der Name dieser Eigenschaft ist nicht erlaubt. {0}',
  'The reference {0} leads to nothing in this schema.': 'Die Referenz {0} führt in diesem Schema ins Leere.',
  'Expected a string.': 'Erwartet wird eine Zeichenkette.',
  'Expected true or false.': 'Erwartet wird true oder false.',
  'Expected a number.': 'Erwartet wird eine Zahl.',
  'Expected a whole number that is not negative.': 'Erwartet wird eine nicht negative ganze Zahl.',
  'Expected an array.': 'Erwartet wird ein Array.',
  'Expected an object.': 'Erwartet wird ein Objekt.',
  '{0} is not a valid regular expression.': '{0} ist kein gültiger regulärer Ausdruck.',
  'This must not be empty.': 'Der Wert darf nicht leer sein.',
  'Expected at least {0} characters.': 'Erwartet werden mindestens {0} Zeichen.',
  'Expected at most one character.': 'Erwartet wird höchstens ein Zeichen.',
  'Expected at most {0} characters.': 'Erwartet werden höchstens {0} Zeichen.',
  'Expected text that matches the pattern {0}.': 'Der Text muss zum Muster {0} passen.',
  'Expected text in the format {0}, such as {1}.': 'Der Text muss das Format {0} haben, etwa {1}.',
  'A type must be one of {0}.': 'Ein Typ muss einer von diesen sein: {0}.',
  'The dialect {0} is unknown. Use draft 4, 6, 7, 2019-09 or 2020-12, or store its metaschema first.':
    'Der Dialekt {0} ist unbekannt. Verwenden Sie Draft 4, 6, 7, 2019-09 oder 2020-12, oder speichern Sie zuerst sein Metaschema.',
  'The dialect {0} requires the unknown vocabulary {1}.':
    'Der Dialekt {0} verlangt das unbekannte Vokabular {1}.',
  "This value cannot be checked, because the schema's references go round in an endless loop here.":
    'Dieser Wert kann nicht geprüft werden, weil die Referenzen des Schemas hier eine Endlosschleife bilden.',
  'A schema can use at most {0} others.': 'Ein Schema kann höchstens {0} andere verwenden.',
  'The reference {0} leads to nothing. Send the file that it names along, or store that schema first: references are never fetched.':
    'Die Referenz {0} führt ins Leere. Senden Sie die genannte Datei mit, oder speichern Sie zuerst dieses Schema: Referenzen werden nie abgerufen.',
  'The reference {0} leads to nothing in the schema that it names.':
    'Die Referenz {0} führt im genannten Schema ins Leere.',
  'The flags {0} cannot be used here. Only i, m, s and x can, at the start of the pattern.':
    'Die Flags {0} sind hier nicht möglich. Möglich sind nur i, m, s und x, am Anfang des Musters.',
  "JSON Schema's patterns have no atomic group, such as {0}. Use (?: instead.":
    'Muster in JSON Schema haben keine atomare Gruppe wie {0}. Verwenden Sie (?: an ihrer Stelle.',
  "JSON Schema's patterns have no possessive quantifier, such as {0}. Leave out its last +.":
    'Muster in JSON Schema haben keinen possessiven Quantor wie {0}. Lassen Sie sein letztes + weg.',
  '{0} is a count in some dialects and plain text in others. Write a count like {0,3}, or escape the brace.':
    '{0} ist in manchen Dialekten eine Anzahl und in anderen bloßer Text. Schreiben Sie eine Anzahl wie {0,3}, oder maskieren Sie die Klammer.',
  'The POSIX class {0} works only within brackets. Write [{1}].':
    'Die POSIX-Klasse {0} gilt nur in eckigen Klammern. Schreiben Sie [{1}].',
  '{0} is a whole class in some dialects and the start of one in others. Escape the ] with a backslash.':
    '{0} ist in manchen Dialekten eine ganze Klasse und in anderen der Anfang einer Klasse. Maskieren Sie das ] mit einem Backslash.',
  '{0} belongs to another dialect of regular expressions. Write it as ECMA-262 does, which JSON Schema uses.':
    '{0} gehört zu einem anderen Dialekt regulärer Ausdrücke. Schreiben Sie es nach ECMA-262, das JSON Schema verwendet.',
  "JSON Schema's patterns cannot nest, intersect or subtract classes, as in {0}. List the characters, or escape the brackets.":
    'Muster in JSON Schema können Klassen nicht schachteln, schneiden oder abziehen wie in {0}. Zählen Sie die Zeichen auf, oder maskieren Sie die Klammern.',
};
