import type { Catalogue } from '../../../language/phrase.ts';

/** Refusals by the model's rules, in German. The translations are model-made. */
export const rules: Catalogue = {
  'A comment cannot be blank.': 'Ein Kommentar darf nicht leer sein.',
  'A comment can have at most {0} characters.': 'Ein Kommentar darf höchstens {0} Zeichen haben.',
  'A pointer can have at most {0} characters.': 'Ein Pointer darf höchstens {0} Zeichen haben.',
  '“{0}” is not a JSON Pointer, such as /items/0/title.': '„{0}“ ist kein JSON Pointer wie /items/0/title.',
  'Your role may not comment on {0}.': 'Ihre Rolle darf {0} nicht kommentieren.',
  'A comment was already made with this Idempotency-Key.':
    'Mit diesem Idempotency-Key wurde bereits ein Kommentar erstellt.',
  'Only its author may change a comment.': 'Einen Kommentar darf nur ändern, wer ihn verfasst hat.',
  'Only its author or an administrator may withdraw a comment.':
    'Einen Kommentar darf nur zurückziehen, wer ihn verfasst hat oder Administrator ist.',
  'There is no setting “{0}”. There are: {1}.': 'Es gibt keine Einstellung „{0}“. Es gibt: {1}.',
  '“{0}” must be one of {1}.': '„{0}“ muss einer dieser Werte sein: {1}.',
  '“{0}” must be a whole number from {1} to {2}.': '„{0}“ muss eine ganze Zahl von {1} bis {2} sein.',
  'A limited token cannot change settings.': 'Ein eingeschränktes Token kann keine Einstellungen ändern.',
  'Your role may not change this value.': 'Ihre Rolle darf diesen Wert nicht ändern.',
  'Your role may not change {0}.': 'Ihre Rolle darf {0} nicht ändern.',
  'A part that is hidden from you does not meet the schema. Ask an administrator to correct it.':
    'Ein für Sie verborgener Teil entspricht nicht dem Schema. Bitten Sie einen Administrator, ihn zu korrigieren.',
  "You may save only in your own roles' lines.":
    'Sie dürfen nur in den Linien Ihrer eigenen Rollen speichern.',
  "The decider's line makes the document's final, so it must stay.":
    'Die Linie der entscheidenden Rolle liefert die Endfassung des Dokuments und muss daher bleiben.',
  "You may withdraw revisions only in your own roles' lines.":
    'Sie dürfen Revisionen nur in den Linien Ihrer eigenen Rollen zurückziehen.',
  "A line's newest revision and “initial” cannot be withdrawn.":
    'Die neueste Revision einer Linie und „initial“ können nicht zurückgezogen werden.',
  'Somebody saved in this line since you opened it. Merge your work with theirs.':
    'Jemand hat in dieser Linie gespeichert, seit Sie sie geöffnet haben. Führen Sie beide Fassungen zusammen.',
  'This document has no revision “{0}”.': 'Dieses Dokument hat keine Revision „{0}“.',
  'A message can have at most {0} characters.': 'Eine Nachricht darf höchstens {0} Zeichen haben.',
  'This line is final. It must be reopened before anyone can save in it.':
    'Diese Linie ist abgeschlossen. Sie muss wieder geöffnet werden, bevor jemand darin speichern kann.',
  "Say what this save builds on: send the form's “head”, or If-Match.":
    'Geben Sie an, worauf diese Speicherung aufbaut: Senden Sie „head“ aus dem Formular oder If-Match.',
  "You may reopen only your own roles' lines.":
    'Sie dürfen nur die Linien Ihrer eigenen Rollen wieder öffnen.',
  'This line is not final, so it cannot be reopened.':
    'Diese Linie ist nicht abgeschlossen und kann daher nicht wieder geöffnet werden.',
  'The document has its final, so only the decider may reopen this line.':
    'Das Dokument hat seine Endfassung, daher darf nur die entscheidende Rolle diese Linie wieder öffnen.',
  'Somebody else has just reopened this line.': 'Jemand anderes hat diese Linie soeben wieder geöffnet.',
  'A search can have at most {0} words.': 'Eine Suche darf höchstens {0} Wörter haben.',
  'Last-Event-ID is past the end of the log. Leave it out to start from now.':
    'Last-Event-ID liegt hinter dem Ende des Protokolls. Lassen Sie die Angabe weg, um ab jetzt zu beginnen.',
  'You can have at most {0} event streams open. Close one first.':
    'Sie können höchstens {0} Ereignisströme offen haben. Schließen Sie zuerst einen.',
  'This Idempotency-Key was already used for a different request.':
    'Dieser Idempotency-Key wurde bereits für eine andere Anfrage verwendet.',
  'A name cannot be blank.': 'Ein Name darf nicht leer sein.',
  'A name cannot be “.” or “..”, which a URL drops.':
    'Ein Name darf nicht „.“ oder „..“ lauten, da dies in einer URL entfällt.',
  'A name cannot be shaped like a UUID.': 'Ein Name darf nicht die Form einer UUID haben.',
  'A name must be Unicode text, without NUL or half of a surrogate pair.':
    'Ein Name muss Unicode-Text sein, ohne NUL und ohne halbes Surrogatpaar.',
  'A name can have at most {0} characters.': 'Ein Name darf höchstens {0} Zeichen haben.',
  'The name “{0}” is taken. A withdrawn thing keeps its name, so that it can be restored.':
    'Der Name „{0}“ ist vergeben. Zurückgezogenes behält seinen Namen, damit es wiederhergestellt werden kann.',
  'This cursor belongs to another list or order. Start again from the first page.':
    'Dieser Cursor gehört zu einer anderen Liste oder Sortierung. Beginnen Sie wieder auf der ersten Seite.',
  'There is no user “{0}”.': 'Es gibt keinen Benutzer „{0}“.',
  'There is no role “{0}”.': 'Es gibt keine Rolle „{0}“.',
  'The schema “{0}” has no role “{1}”.': 'Das Schema „{0}“ hat keine Rolle „{1}“.',
  'The token is unknown, has expired or was revoked. Sign in again.':
    'Das Token ist unbekannt, abgelaufen oder widerrufen. Melden Sie sich erneut an.',
  'The name or the password is wrong.': 'Der Name oder das Passwort ist falsch.',
  'The role “{0}” has revisions, for example in the document “{1}”.':
    'Die Rolle „{0}“ hat Revisionen, zum Beispiel im Dokument „{1}“.',
  'The role “{0}” is the decider of the schema “{1}”.':
    'Die Rolle „{0}“ ist die entscheidende Rolle des Schemas „{1}“.',
  'The name or the password is wrong. After so many failures, each attempt has to wait longer.':
    'Der Name oder das Passwort ist falsch. Nach so vielen Fehlversuchen wird die Wartezeit mit jedem Versuch länger.',
  'Too many sign-ins from your address have failed. Try again later.':
    'Von Ihrer Adresse sind zu viele Anmeldungen fehlgeschlagen. Versuchen Sie es später erneut.',
  'A limited token cannot make other tokens.':
    'Ein eingeschränktes Token kann keine weiteren Tokens erstellen.',
  'A token can last between 1 and {0} seconds.': 'Ein Token kann zwischen 1 und {0} Sekunden gelten.',
  'This token has already been made.': 'Dieses Token wurde bereits erstellt.',
  'You may change only your own password, and not with a limited token.':
    'Sie dürfen nur Ihr eigenes Passwort ändern, und nicht mit einem eingeschränkten Token.',
  'The current password is wrong.': 'Das aktuelle Passwort ist falsch.',
  'A password needs between {0} and {1} characters.': 'Ein Passwort braucht zwischen {0} und {1} Zeichen.',
  'This is the last administrator. Make someone else an administrator first.':
    'Dies ist der letzte Administrator. Ernennen Sie zuerst einen anderen.',
  'There is nothing at this address, or you may not see it.':
    'Unter dieser Adresse gibt es nichts, oder Sie dürfen es nicht sehen.',
  '“{0}” has been withdrawn.': '„{0}“ wurde zurückgezogen.',
  'Only an administrator may do this.': 'Das darf nur ein Administrator.',
  'You can make at most {0} requests a minute.': 'Sie können höchstens {0} Anfragen pro Minute stellen.',
  "“roles” must name two of this schema's roles.": '„roles“ muss zwei Rollen dieses Schemas nennen.',
  'The conflict at “{0}” takes one of {1}, or a new value as JSON, with text in double quotes.':
    'Wählen Sie für den Konflikt bei „{0}“ aus {1}, oder geben Sie einen neuen Wert als JSON an, Text in doppelten Anführungszeichen.',
  'The sides disagree in a part that is hidden from you. Somebody who may see it must make this merge.':
    'Die Fassungen weichen in einem für Sie verborgenen Teil voneinander ab. Zusammenführen muss sie jemand, der ihn sehen darf.',
  'Comparing these revisions took too long, and was stopped.':
    'Der Vergleich dieser Revisionen hat zu lange gedauert und wurde abgebrochen.',
  'A merge takes at most {0} revisions.': 'Eine Zusammenführung umfasst höchstens {0} Revisionen.',
  'Kappa is undefined, because these values are not a small set of categories.':
    'Kappa ist nicht definiert, weil diese Werte keine kleine Menge von Kategorien sind.',
  'Kappa is undefined, because both editors always gave the same one value.':
    'Kappa ist nicht definiert, weil beide Bearbeiter immer ein und denselben Wert angegeben haben.',
  'Checking this schema took too long. Make it smaller, or its patterns simpler.':
    'Die Prüfung dieses Schemas hat zu lange gedauert. Verkleinern Sie es oder vereinfachen Sie seine Muster.',
  'This is not a usable JSON Schema.': 'Dies ist kein verwendbares JSON Schema.',
  'A migration can have at most {0} characters.': 'Eine Migration darf höchstens {0} Zeichen haben.',
  'Checking this content took too long. A pattern in the schema may be too costly for it.':
    'Die Prüfung dieses Inhalts hat zu lange gedauert. Möglicherweise ist ein Muster im Schema dafür zu aufwendig.',
  'Content can have at most {0} bytes.': 'Ein Inhalt darf höchstens {0} Bytes haben.',
  'The content does not meet its schema.': 'Der Inhalt entspricht nicht seinem Schema.',
  'This version would make content invalid (lines: {0}, finals among them: {1}). Send it again with “confirm” to make it anyway.':
    'Diese Version würde Inhalte ungültig machen (Linien: {0}, davon Endfassungen: {1}). Senden Sie sie erneut mit „confirm“, um sie trotzdem zu erstellen.',
  'The content would not meet the new version.': 'Der Inhalt würde der neuen Version nicht entsprechen.',
  'The migration does not apply to this content.':
    'Die Migration lässt sich auf diesen Inhalt nicht anwenden.',
  'The migrated content would not meet the schema.':
    'Der migrierte Inhalt würde dem Schema nicht entsprechen.',
  'Somebody else changed the schema at the same moment. Read it again.':
    'Jemand anderes hat das Schema im selben Moment geändert. Laden Sie es neu.',
  'There is no role “{0}”. An administrator can add it.':
    'Es gibt keine Rolle „{0}“. Ein Administrator kann sie hinzufügen.',
  '“{0}” is not a JSON Pointer such as /items/*/price.': '„{0}“ ist kein JSON Pointer wie /items/*/price.',
  'A field rule cannot cover the whole document.': 'Eine Feldregel kann nicht das ganze Dokument umfassen.',
  "“{0}” is not one of the schema's roles.": '„{0}“ gehört nicht zu den Rollen des Schemas.',
  "The decider must be one of the schema's roles.":
    'Die entscheidende Rolle muss eine der Rollen des Schemas sein.',
  'There is no schema “{0}”.': 'Es gibt kein Schema „{0}“.',
  'The schema “{0}” has documents, such as {1}. Withdraw them first.':
    'Das Schema „{0}“ hat Dokumente, etwa {1}. Ziehen Sie diese zuerst zurück.',
  'Line {0} already has the name “{1}”, with other content.':
    'Zeile {0} hat bereits den Namen „{1}“, mit anderem Inhalt.',
  "The bytes here are not valid in the file's encoding. Save the file as UTF-8, or declare its charset.":
    'Diese Bytes sind in der Kodierung der Datei ungültig. Speichern Sie die Datei als UTF-8 oder geben Sie ihren Zeichensatz an.',
  'The record has no content at {0}.': 'Der Datensatz hat bei {0} keinen Inhalt.',
  'There is more text after the end of the array.': 'Nach dem Ende des Arrays folgt weiterer Text.',
  'A record can have at most {0} characters.': 'Ein Datensatz darf höchstens {0} Zeichen haben.',
  'Too many requests of this kind are waiting. Try again in a moment.':
    'Es warten zu viele Anfragen dieser Art. Versuchen Sie es gleich noch einmal.',
  'This token can only read.': 'Dieses Token kann nur lesen.',
  'That name is taken.': 'Dieser Name ist vergeben.',
  'This has changed since you read it. Read it again.':
    'Dies wurde geändert, seit Sie es gelesen haben. Laden Sie es neu.',
  'Alpha is undefined, because no two editors gave this field a value in one document.':
    'Alpha ist nicht definiert, weil in keinem Dokument zwei Bearbeiter diesem Feld einen Wert gegeben haben.',
  'Alpha is undefined, because all editors always gave the same one value.':
    'Alpha ist nicht definiert, weil alle Bearbeiter immer ein und denselben Wert angegeben haben.',
  'Alpha is undefined, because there are too many different values.':
    'Alpha ist nicht definiert, weil es zu viele verschiedene Werte gibt.',
  'Alpha is undefined at the interval level, because these values are not all numbers.':
    'Alpha ist auf Intervallniveau nicht definiert, weil nicht alle diese Werte Zahlen sind.',
  'Alpha is undefined at the ordinal level, because no “enum” gives all these values an order.':
    'Alpha ist auf Ordinalniveau nicht definiert, weil kein „enum“ alle diese Werte ordnet.',
  'Kappa is undefined, because these two editors have no document with this field in common.':
    'Kappa ist nicht definiert, weil diese beiden Bearbeiter kein gemeinsames Dokument mit diesem Feld haben.',
  '“{0}” must be one text, with spaces between its origins.':
    '„{0}“ muss ein einziger Text sein, mit Leerzeichen zwischen den Ursprüngen.',
  '“{0}” is not an origin. Write one like https://media.example.org, with no path and no wildcard.':
    '„{0}“ ist kein Ursprung. Schreiben Sie ihn wie https://media.example.org, ohne Pfad und ohne Platzhalter.',
  '“{0}” may hold {1} characters of origins at most.':
    '„{0}“ darf höchstens {1} Zeichen an Ursprüngen enthalten.',
  'To filter or sort by content, name at most one “role”.':
    'Nennen Sie höchstens eine „role“, um nach Inhalt zu filtern oder zu sortieren.',
  'Your provider knows you, but this server does not admit you. Ask an administrator.':
    'Ihr Identitätsanbieter kennt Sie, aber dieser Server lässt Sie nicht zu. Wenden Sie sich an einen Administrator.',
  'Your account here is disabled. Ask an administrator.':
    'Ihr Konto ist hier deaktiviert. Wenden Sie sich an einen Administrator.',
  'This invitation has been used. If that was you, sign in.':
    'Diese Einladung wurde schon verwendet. Wenn Sie das waren, melden Sie sich an.',
  'This invitation was revoked. Ask an administrator for a new one.':
    'Diese Einladung wurde widerrufen. Bitten Sie einen Administrator um eine neue.',
  'This invitation has expired. Ask an administrator for a new one.':
    'Diese Einladung ist abgelaufen. Bitten Sie einen Administrator um eine neue.',
  'Choose at least one role.': 'Wählen Sie mindestens eine Rolle.',
  'An invitation can last between 1 and {0} seconds.':
    'Eine Einladung kann zwischen 1 und {0} Sekunden gelten.',
  'This invitation has already been made.': 'Diese Einladung wurde schon erstellt.',
  'This invitation has been used. Take the roles away instead.':
    'Diese Einladung wurde schon verwendet. Entziehen Sie stattdessen die Rollen.',
  'This invitation is for the name “{0}”.': 'Diese Einladung gilt für den Namen „{0}“.',
  'A limited token cannot accept an invitation.': 'Ein eingeschränktes Token kann keine Einladung annehmen.',
  'Somebody has begun to make a new account with this invitation.':
    'Jemand hat begonnen, mit dieser Einladung ein neues Konto anzulegen.',
  'The code is unknown, has expired or has been used.':
    'Der Code ist unbekannt, abgelaufen oder schon verwendet.',
  'Passwords are turned off here. Use single sign-on.':
    'Passwörter sind hier abgeschaltet. Verwenden Sie Single Sign-on.',
  'This user signs in through the provider, and has no password.':
    'Dieser Benutzer meldet sich über den Identitätsanbieter an und hat kein Passwort.',
  '{0} is hidden from you, so you cannot filter or sort by it.':
    '{0} ist für Sie verborgen, daher können Sie danach weder filtern noch sortieren.',
  '“{0}” is not a JSON Pointer such as /size/width.': '„{0}“ ist kein JSON-Pointer wie /size/width.',
  '“{0}” must name one value, and so cannot have a *. To look into an array, use “has”.':
    '„{0}“ muss genau einen Wert benennen und darf daher kein * enthalten. Verwenden Sie „has“, um in einem Array zu suchen.',
  'Send each condition as a “where” of its own.': 'Senden Sie jede Bedingung als eigenes „where“.',
  '“{0}” compares only with a number or a string.':
    '„{0}“ vergleicht nur mit einer Zahl oder einer Zeichenkette.',
  'The condition “{0}” in “where” cannot be read. {1}':
    'Die Bedingung „{0}“ in „where“ kann nicht gelesen werden. {1}',
  'Write a pointer, one of {0}, and a JSON value, as in {1}.':
    'Schreiben Sie einen Pointer, einen der Operatoren {0} und einen JSON-Wert, wie in {1}.',
  '“where” takes up to {0} conditions of up to {1} characters each.':
    '„where“ nimmt bis zu {0} Bedingungen mit je höchstens {1} Zeichen an.',
  'Send either a whole result or a decision on the change at “{0}”, not both.':
    'Senden Sie entweder ein ganzes Ergebnis oder eine Entscheidung zur Änderung bei „{0}“, nicht beides.',
  'There is no conflict at “{0}”, and no change.':
    'Bei „{0}“ gibt es weder einen Konflikt noch eine Änderung.',
  'In {0}: {1}': 'In {0}: {1}',
  'This schema refers to others that are missing: {0}. Send their files with it, or store them first.':
    'Dieses Schema verweist auf andere, die fehlen: {0}. Senden Sie deren Dateien mit, oder speichern Sie sie zuerst.',
  'Both {0} and {1} have the $id {2}. Send only one of them.':
    '{0} und {1} haben beide die $id {2}. Senden Sie nur eine der Dateien.',
  'A schema can have up to {0} columns.': 'Ein Schema kann bis zu {0} Spalten haben.',
  'Seconds that a shared cache may keep what is public':
    'Sekunden, die ein gemeinsamer Cache Öffentliches behalten darf',
  'Origins of images and audio, separated by spaces':
    'Ursprünge von Bildern und Audio, durch Leerzeichen getrennt',
  'The server is shutting down.': 'Der Server wird gerade beendet.',
  'The URL must start with http:// or https://, and have no user or password.':
    'Die URL muss mit http:// oder https:// beginnen und darf weder Benutzer noch Passwort enthalten.',
  'A URL can have at most {0} characters.': 'Eine URL darf höchstens {0} Zeichen haben.',
  '{0} is not a public address, and --webhook-hosts does not list it.':
    '{0} ist keine öffentliche Adresse und steht nicht in --webhook-hosts.',
  '“events” must be one or more of {0}.': '„events“ muss einen oder mehrere dieser Werte enthalten: {0}.',
  'This webhook has already been made.': 'Dieser Webhook wurde bereits erstellt.',
  'The provider did not confirm your sign-in: {0}':
    'Der Identitätsanbieter hat Ihre Anmeldung nicht bestätigt: {0}',
  'The access token is not valid here: {0}': 'Das Zugriffstoken ist hier nicht gültig: {0}',
  'Single sign-on does not work at the moment. Try again soon, or tell an administrator.':
    'Single Sign-on funktioniert gerade nicht. Versuchen Sie es bald wieder, oder informieren Sie einen Administrator.',
  'You can have at most {0} jobs running. Wait for one, or cancel it.':
    'Es dürfen höchstens {0} Ihrer Aufträge laufen. Warten Sie einen ab, oder brechen Sie ihn ab.',
  'Only the decider may unpublish a document.':
    'Nur die entscheidende Rolle darf die Veröffentlichung eines Dokuments aufheben.',
  'This document is not published.': 'Dieses Dokument ist nicht veröffentlicht.',
  "Only an administrator or the schema's decider may release.":
    'Nur ein Administrator oder die entscheidende Rolle des Schemas darf ein Release erstellen.',
  'This schema already has a release “{0}”.': 'Dieses Schema hat bereits ein Release „{0}“.',
  'A final is migrated only when you ask for that.':
    'Eine Endfassung wird nur migriert, wenn Sie es verlangen.',
  'The migration would make the protected value {0} the whole document.':
    'Die Migration würde den geschützten Wert {0} zum ganzen Dokument machen.',
  'A role cannot both have a line and be a reader.':
    'Eine Rolle kann nicht zugleich eine Linie haben und Leser sein.',
  'Claim lifetime, in seconds': 'Dauer einer Reservierung, in Sekunden',
  'Only an administrator may import without a “role”.': 'Nur ein Administrator darf ohne „role“ importieren.',
  'The document “{0}” exists with other content. An import changes one only with “role”.':
    'Das Dokument „{0}“ existiert mit anderem Inhalt. Ein Import ändert es nur mit „role“.',
  'There is no document “{0}” that you may see, and only an administrator may add one.':
    'Es gibt kein Dokument „{0}“, das Sie sehen dürfen, und nur ein Administrator darf eines hinzufügen.',
  'The record has no text or number at {0} to name the document. Point “name” elsewhere, or ask for “generateNames”.':
    'Der Datensatz hat bei {0} weder Text noch Zahl, um das Dokument zu benennen. Richten Sie „name“ auf eine andere Stelle, oder verlangen Sie „generateNames“.',
  '“{0}” can be {1} or {2}. Set “decimal” to point or comma.':
    '„{0}“ kann {1} oder {2} sein. Setzen Sie „decimal“ auf point oder comma.',
  '“{0}” is not a date. Write it as in 2026-04-23.': '„{0}“ ist kein Datum. Schreiben Sie es wie 2026-04-23.',
  '“{0}” can be {1} or {2}. Set “dateOrder” to dmy or mdy.':
    '„{0}“ kann {1} oder {2} sein. Setzen Sie „dateOrder“ auf dmy oder mdy.',
  '“{0}” has a time of day, where only a date is wanted.':
    '„{0}“ hat eine Uhrzeit, wo nur ein Datum erwartet wird.',
  '“{0}” falls in a change of the clocks. Write it with its offset, such as +01:00.':
    '„{0}“ fällt in eine Zeitumstellung. Schreiben Sie die Zeit mit ihrem Versatz, etwa +01:00.',
  '“{0}” has no time zone. Set “timeZone”, such as UTC or Europe/Paris.':
    '„{0}“ hat keine Zeitzone. Setzen Sie „timeZone“, etwa UTC oder Europe/Paris.',
  'The formula has no result ({0}). Correct it, and save the file again.':
    'Die Formel hat kein Ergebnis ({0}). Korrigieren Sie sie, und speichern Sie die Datei erneut.',
  'The spreadsheet may have changed the digits of {0}. Format the cell as text, and enter it again.':
    'Die Tabellenkalkulation hat vielleicht die Ziffern von {0} verändert. Formatieren Sie die Zelle als Text, und geben Sie sie erneut ein.',
  '“{0}” is not a number.': '„{0}“ ist keine Zahl.',
  '“{0}” is neither true nor false.': '„{0}“ ist weder wahr noch falsch.',
  '“{0}” is not a JSON array or object, such as ["a", "b"].':
    '„{0}“ ist kein JSON-Array oder -Objekt wie ["a", "b"].',
  'The cell must be empty.': 'Die Zelle muss leer sein.',
  'The value was too long for a cell, and was cut. Change it in another format.':
    'Der Wert war zu lang für eine Zelle und wurde gekürzt. Ändern Sie ihn in einem anderen Format.',
  'A sheet can have at most {0} columns.': 'Ein Blatt kann höchstens {0} Spalten haben.',
  'The columns {0} and {1} both hold {2}. Remove or rename one.':
    'Die Spalten {0} und {1} enthalten beide {2}. Entfernen Sie eine, oder benennen Sie sie um.',
  'A quotation mark in row {0} is not closed. The file may have been cut off.':
    'Ein Anführungszeichen in Zeile {0} ist nicht geschlossen. Die Datei ist vielleicht abgeschnitten.',
  'Row {0} has more than {1} characters.': 'Zeile {0} hat mehr als {1} Zeichen.',
  'The file is not valid {0}. Save it as UTF-8, or name its “encoding”, such as windows-1250.':
    'Die Datei ist kein gültiges {0}. Speichern Sie sie als UTF-8, oder geben Sie „encoding“ an, etwa windows-1250.',
  'The file has no rows.': 'Die Datei hat keine Zeilen.',
  'Row {0} is empty, so it cannot be the header.':
    'Zeile {0} ist leer und kann daher nicht die Kopfzeile sein.',
  'Cell {0}: {1}': 'Zelle {0}: {1}',
  'The row has more cells than the header.': 'Die Zeile hat mehr Zellen als die Kopfzeile.',
  'The name is missing. Fill it in, or ask for “generateNames”.':
    'Der Name fehlt. Tragen Sie ihn ein, oder verlangen Sie „generateNames“.',
  'A value and its members cannot both be given. Empty one or the other.':
    'Ein Wert und seine Elemente können nicht zugleich angegeben sein. Leeren Sie das eine oder das andere.',
  'This column must stay as the export wrote it: JSON with further columns.':
    'Diese Spalte muss bleiben, wie der Export sie geschrieben hat: JSON mit weiteren Spalten.',
  '“{0}” is not a time zone, such as UTC, Europe/Paris or +01:00.':
    '„{0}“ ist keine Zeitzone wie UTC, Europe/Paris oder +01:00.',
  "No column holds the documents' names. Ask for “generateNames”, or set “name” to one of: {0}.":
    'Keine Spalte enthält die Namen der Dokumente. Verlangen Sie „generateNames“, oder setzen Sie „name“ auf eine davon: {0}.',
  'No column matches a property of the schema. The headers are: {0}.':
    'Keine Spalte passt zu einer Eigenschaft des Schemas. Die Überschriften sind: {0}.',
  'These cells differ only as a spreadsheet respells a value, such as 7 for 007, and changed nothing: {0}. To make such a change, use xlsx.':
    'Diese Zellen weichen nur so ab, wie eine Tabellenkalkulation Werte umschreibt, etwa 7 statt 007, und haben nichts geändert: {0}. Verwenden Sie für eine solche Änderung xlsx.',
  'The file is not UTF-8, and was read as Windows-1252. If that is wrong, name its “encoding”.':
    'Die Datei ist nicht UTF-8 und wurde als Windows-1252 gelesen. Falls das falsch ist, geben Sie „encoding“ an.',
  'Only the sheet “{0}” was read. With “sheet”, choose another: {1}.':
    'Nur das Blatt „{0}“ wurde gelesen. Wählen Sie mit „sheet“ ein anderes: {1}.',
  'Row {0} was taken as the header, and the rows above it were left out. If that is wrong, set “headerRow”.':
    'Zeile {0} wurde als Kopfzeile genommen, und die Zeilen darüber wurden ausgelassen. Falls das falsch ist, setzen Sie „headerRow“.',
  'These columns match nothing in the schema, and were ignored: {0}.':
    'Diese Spalten passen zu nichts im Schema und wurden ignoriert: {0}.',
  'Some rows have fewer cells than the header, the first being row {0}. Check that no cell has slipped.':
    'Manche Zeilen haben weniger Zellen als die Kopfzeile, zuerst Zeile {0}. Prüfen Sie, ob keine Zelle verrutscht ist.',
  'Cells are merged, as in {0}. Only the first cell of such a range has its value.':
    'Zellen sind verbunden, etwa {0}. Nur die erste Zelle eines solchen Bereichs hat dessen Wert.',
  'The workbook has no sheet “{0}”. It has: {1}.': 'Die Arbeitsmappe hat kein Blatt „{0}“. Sie hat: {1}.',
  'The file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.':
    'Die Datei ist beschädigt oder keine xlsx-Arbeitsmappe. Speichern Sie sie erneut als xlsx oder CSV.',
  'The workbook is too large once it is unpacked. Split it, or save it as CSV.':
    'Die Arbeitsmappe ist entpackt zu groß. Teilen Sie sie auf, oder speichern Sie sie als CSV.',
  "This record's “revision” is not one of this document's. Export it again, or remove the “revision” to save it regardless.":
    'Die „revision“ dieses Datensatzes gehört nicht zu diesem Dokument. Exportieren Sie ihn erneut, oder entfernen Sie „revision“, um ihn trotzdem zu speichern.',
  'The line “{0}” has changed since this record was exported. Export it again, and repeat your change.':
    'Die Linie „{0}“ hat sich seit dem Export dieses Datensatzes geändert. Exportieren Sie ihn erneut und wiederholen Sie Ihre Änderung.',
  'This document has no line “{0}” that you may see.':
    'Dieses Dokument hat keine Linie „{0}“, die Sie sehen dürfen.',
  'A claim can last between 1 and {0} seconds.': 'Eine Reservierung kann zwischen 1 und {0} Sekunden dauern.',
  'You can claim only a line that you can save in.':
    'Sie können nur eine Linie reservieren, in der Sie speichern dürfen.',
  'Somebody else holds this line. You can still save in it.':
    'Jemand anderes hat diese Linie reserviert. Sie können trotzdem darin speichern.',
  'You have taken another line of this document, and one person may work in only one.':
    'Sie haben eine andere Linie dieses Dokuments übernommen, und eine Person darf nur in einer arbeiten.',
  'There is no document “{0}”, but there is “{1}”. A spreadsheet may have respelled the name, which an export as xlsx prevents.':
    'Es gibt kein Dokument „{0}“, aber „{1}“. Vielleicht hat eine Tabellenkalkulation den Namen umgeschrieben; ein Export als xlsx verhindert das.',
  'Row {0} looks like a total or a remark, and was left out. If it is a record, move it up.':
    'Zeile {0} sieht nach einer Summe oder Bemerkung aus und wurde ausgelassen. Falls sie ein Datensatz ist, verschieben Sie sie nach oben.',
  "Too many values lie under very long keys for each one's pointer to be listed.":
    'Zu viele Werte liegen unter sehr langen Schlüsseln, als dass der Zeiger jedes einzelnen aufgelistet werden könnte.',
};
