import type { Catalogue } from '../../../language/phrase.ts';

/** What resources say about the requests that they get, in German. The translations are model-made. */
export const requests: Catalogue = {
  'An assignment is named by both “user” and “role”.':
    'Eine Zuweisung wird durch „user“ und „role“ zusammen bestimmt.',
  'Add a comment through the comments of a document or a revision.':
    'Fügen Sie einen Kommentar über die Kommentare eines Dokuments oder einer Revision hinzu.',
  "A document's content changes only through its lines. Save in one of them.":
    'Der Inhalt eines Dokuments ändert sich nur über seine Linien. Speichern Sie in einer davon.',
  'The schemas {0} each have a “{1}”. Filter by schema, or use the id.':
    'Die Schemas {0} haben jeweils ein Dokument „{1}“. Filtern Sie nach Schema oder verwenden Sie die ID.',
  'Last-Event-ID must be the id of an event, not “{0}”.':
    'Last-Event-ID muss die ID eines Ereignisses sein, nicht „{0}“.',
  'So many records failed that the rest were not read.':
    'Es sind so viele Datensätze fehlgeschlagen, dass die übrigen nicht gelesen wurden.',
  '“limit” must be a whole number above 0, not “{0}”.':
    '„limit“ muss eine ganze Zahl über 0 sein, nicht „{0}“.',
  'The address says {0} “{1}”, but the request says “{2}”.':
    'Die Adresse nennt {0} „{1}“, die Anfrage aber „{2}“.',
  'This is not a cursor that the server made. Start again from the first page.':
    'Dieser Cursor stammt nicht vom Server. Beginnen Sie wieder auf der ersten Seite.',
  '“{0}” must be text.': '„{0}“ muss Text sein.',
  '“{0}” is required.': '„{0}“ ist erforderlich.',
  '“{0}” must be true or false.': '„{0}“ muss true oder false sein.',
  '“{0}” must be a whole number.': '„{0}“ muss eine ganze Zahl sein.',
  '“{0}” must be a list of text.': '„{0}“ muss eine Liste von Texten sein.',
  '“{0}” must be an array of objects, each with {1}.':
    '„{0}“ muss ein Array von Objekten sein, jeweils mit {1}.',
  'Send the JSON as “content”, or its source as “text”. A bare null or "" goes in “text”.':
    'Senden Sie das JSON als „content“ oder seinen Quelltext als „text“. Ein bloßes null oder "" gehört in „text“.',
  'The query is not percent-encoded UTF-8.': 'Die Abfrage ist kein prozentkodiertes UTF-8.',
  '“{0}” takes only one value.': '„{0}“ nimmt nur einen Wert an.',
  '“{0}” must be one of {1}, not “{2}”.': '„{0}“ muss einer der Werte {1} sein, nicht „{2}“.',
  'Comments were dropped, since JSON has none.': 'Kommentare wurden verworfen, da JSON keine kennt.',
  'A patch can have at most {0} operations.': 'Ein Patch darf höchstens {0} Operationen haben.',
  'The sides disagree here. Choose one, or give a new value.':
    'Die Fassungen weichen hier voneinander ab. Wählen Sie eine oder geben Sie einen neuen Wert an.',
  'Nothing was saved, because not every conflict is settled.':
    'Es wurde nichts gespeichert, weil nicht alle Konflikte gelöst sind.',
  '“{0}” is “{1}” in the body but “{2}” in the address.':
    '„{0}“ ist im Body „{1}“, in der Adresse aber „{2}“.',
  'Send the records as “file” or as “text”.': 'Senden Sie die Datensätze als „file“ oder als „text“.',
  'This form is too long. Send the records alone, as application/jsonl.':
    'Dieses Formular ist zu lang. Senden Sie nur die Datensätze, als application/jsonl.',
  'The body has bytes that are not valid in its encoding. Send it as UTF-8.':
    'Der Body enthält Bytes, die in seiner Kodierung ungültig sind. Senden Sie ihn als UTF-8.',
  'Each member of “resolutions” must have either a “choice” or a “value”.':
    'Jeder Eintrag von „resolutions“ muss entweder „choice“ oder „value“ haben.',
  "“resolutions” must be an object whose keys are the conflicts' pointers.":
    '„resolutions“ muss ein Objekt sein, dessen Schlüssel die Pointer der Konflikte sind.',
  'Somebody saved in this line after you opened it, and this is their work. Send yours with the form, and the two are combined.':
    'Jemand hat in dieser Linie gespeichert, nachdem Sie sie geöffnet hatten, und das ist der neue Stand. Senden Sie Ihre Fassung mit dem Formular, dann werden beide zusammengeführt.',
  '“{0}” exists, and never changes. Save a new revision instead.':
    '„{0}“ existiert bereits und ändert sich nie. Speichern Sie stattdessen eine neue Revision.',
  "A rule's access must be “hidden” or “read-only”, not “{0}”.":
    'In einer Regel muss access „hidden“ oder „read-only“ sein, nicht „{0}“.',
  'Send one file at a time.': 'Senden Sie jeweils nur eine Datei.',
  'The form has too many fields.': 'Das Formular hat zu viele Felder.',
  "A save goes to one line's revisions, and this list is not of one line.":
    'Gespeichert wird in den Revisionen einer einzelnen Linie, und diese Liste gehört nicht zu einer einzelnen Linie.',
  'A password is changed through the form “password”.':
    'Ein Passwort wird über das Formular „password“ geändert.',
  'Only a scalar can be had as text/plain. Ask for application/json.':
    'Nur ein skalarer Wert ist als text/plain verfügbar. Fordern Sie application/json an.',
  'A version never changes and is never removed, since revisions were checked against it. Make a new one.':
    'Eine Version wird nie geändert oder entfernt, da Revisionen gegen sie geprüft wurden. Erstellen Sie eine neue.',
  'The workbench has not been built. Run “npm run build”, then reload.':
    'Der Arbeitsbereich wurde noch nicht gebaut. Führen Sie „npm run build“ aus und laden Sie die Seite neu.',
  '“sort” cannot be read. {0}': '„sort“ kann nicht gelesen werden. {0}',
  'The field “{0}” cannot be read. {1}': 'Das Feld „{0}“ lässt sich nicht lesen. {1}',
  'The id of what this form was made for': 'Die ID dessen, wofür dieses Formular gilt',
  'The variable “{0}” was ignored. Send it as a field of the form.':
    'Die Variable „{0}“ wurde ignoriert. Senden Sie sie als Feld des Formulars.',
  'The variable “{0}” is not known here, and was ignored.':
    'Die Variable „{0}“ ist hier unbekannt und wurde ignoriert.',
  'The variable “{0}” is not known here, and was ignored. Did you mean “{1}”?':
    'Die Variable „{0}“ ist hier unbekannt und wurde ignoriert. Meinten Sie „{1}“?',
  'In “{0}”, “{1}” is one value, since its comma is written as %2C, and it matches nothing. Did you mean several? Separate them with a bare comma.':
    'In „{0}“ ist „{1}“ ein einziger Wert, weil sein Komma als %2C geschrieben ist, und er trifft auf nichts zu. Meinten Sie mehrere? Trennen Sie sie mit einem einfachen Komma.',
  'The field “{0}” is not known here, and was ignored.':
    'Das Feld „{0}“ ist hier unbekannt und wurde ignoriert.',
  'The field “{0}” is not known here, and was ignored. Did you mean “{1}”?':
    'Das Feld „{0}“ ist hier unbekannt und wurde ignoriert. Meinten Sie „{1}“?',
  'Each part of a multipart body needs a well-formed Content-Disposition, with “form-data” and a name.':
    'Jeder Teil eines Multipart-Inhalts braucht eine wohlgeformte Content-Disposition mit „form-data“ und einem Namen.',
  'The part “{0}” is itself {1}. Send each file as a part of its own, under the same name.':
    'Der Teil „{0}“ ist selbst {1}. Senden Sie jede Datei als eigenen Teil unter demselben Namen.',
  'The part “{0}” is not valid {1}.': 'Der Teil „{0}“ ist kein gültiges {1}.',
  'The part “{0}” has the Content-Transfer-Encoding “{1}”, which is not taken. Send it unencoded.':
    'Der Teil „{0}“ hat das Content-Transfer-Encoding „{1}“, das nicht angenommen wird. Senden Sie ihn unkodiert.',
  'This still has a tag that If-None-Match names.': 'Dies hat noch ein Tag, das If-None-Match nennt.',
  'This form was made for something else, which had this name before. Nothing was changed.':
    'Dieses Formular galt etwas anderem, das früher diesen Namen trug. Es wurde nichts geändert.',
  'The sign-in provider cannot be reached': 'Der Identitätsanbieter ist nicht erreichbar',
  TSV: 'TSV',
  'Excel workbook': 'Excel-Arbeitsmappe',
  'Several items here are named “{0}”. Use the id of the one that you mean.':
    'Hier heißen mehrere Einträge „{0}“. Verwenden Sie die ID des gemeinten Eintrags.',
  'Working on this content took too much memory, and was stopped.':
    'Die Verarbeitung dieses Inhalts brauchte zu viel Speicher und wurde abgebrochen.',
  'Working on this content took too long, and was stopped.':
    'Die Verarbeitung dieses Inhalts dauerte zu lange und wurde abgebrochen.',
};
