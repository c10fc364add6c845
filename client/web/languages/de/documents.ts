import type { Catalogue } from '../../../../language/phrase.ts';

/** Saving, comments, review and history, in German. The translations are model-made. */
export const documents: Catalogue = {
  'Comments on {0}: {1}': 'Kommentare zu {0}: {1}',
  'Comment on {0}': '{0} kommentieren',
  'Write a comment': 'Kommentar schreiben',
  Comment: 'Kommentar',
  Comments: 'Kommentare',
  'Resolved: {0}': 'Erledigt: {0}',
  'None yet. To comment on one field, use the speech bubble beside it.':
    'Noch keine. Ein einzelnes Feld kommentieren Sie über die Sprechblase daneben.',
  'Comment on the whole document': 'Das ganze Dokument kommentieren',
  'Delete this comment': 'Diesen Kommentar löschen',
  'Write a reply': 'Antwort schreiben',
  Send: 'Senden',
  Cancel: 'Abbrechen',
  Reply: 'Antworten',
  Resolve: 'Erledigen',
  Unresolve: 'Wieder öffnen',
  Edit: 'Bearbeiten',
  Review: 'Prüfung',
  History: 'Verlauf',
  Documents: 'Dokumente',
  'Views of this document': 'Ansichten dieses Dokuments',
  'And {0} more.': 'Und {0} mehr.',
  'Reopened {0}.': '{0} wurde wieder geöffnet.',
  'Sent back to {0}.': 'An {0} zurückgegeben.',
  Reopen: 'Wieder öffnen',
  'Send back': 'Zurückgeben',
  'Reopen {0}': '{0} wieder öffnen',
  'Send back to {0}': 'An {0} zurückgeben',
  'The line can then be edited again. Its final stays in the history.':
    'Die Linie kann dann wieder bearbeitet werden. Ihre Endfassung bleibt im Verlauf.',
  'What should change?': 'Was soll sich ändern?',
  'Saved the final of {0}.': 'Endfassung von {0} gespeichert.',
  'Saved {0} of {1}.': '{0} von {1} gespeichert.',
  'Save…': 'Speichern…',
  'Keep editing': 'Weiter bearbeiten',
  'Save as final': 'Als Endfassung speichern',
  'Save as {0}': 'Als {0} speichern',
  'Save {0} of {1}': '{0} von {1} speichern',
  'The schema does not allow this content. Fix these problems before you save.':
    'Das Schema erlaubt diesen Inhalt nicht. Beheben Sie diese Probleme vor dem Speichern.',
  Message: 'Nachricht',
  'What changed, and why? (optional)': 'Was hat sich geändert, und warum? (optional)',
  'Mark as final': 'Als Endfassung markieren',
  'A final line takes no more saves until it is reopened.':
    'In einer abgeschlossenen Linie kann erst gespeichert werden, wenn sie wieder geöffnet ist.',
  'Changes since {0}': 'Änderungen seit {0}',
  'The server cannot be reached. Your work is kept in this browser, so try again when it is back.':
    'Der Server ist nicht erreichbar. Ihre Arbeit bleibt in diesem Browser erhalten; versuchen Sie es erneut, sobald er wieder da ist.',
  'Back to my version': 'Zurück zu meiner Fassung',
  'Somebody saved first. Nothing is lost: your changes are combined with theirs below.':
    'Jemand hat vor Ihnen gespeichert. Nichts geht verloren: Unten sind Ihre Änderungen mit den anderen zusammengeführt.',
  'A field holds an unfinished value. Complete it, or clear it.':
    'Ein Feld enthält einen unvollständigen Wert. Vervollständigen oder löschen Sie ihn.',
  'Open my own line': 'Meine Linie öffnen',
  "This role's work is not open to you": 'Die Arbeit dieser Rolle ist für Sie nicht zugänglich',
  'It may be hidden until the document is final, or the role may have been removed.':
    'Vielleicht ist sie bis zur Endfassung des Dokuments verborgen, oder die Rolle wurde entfernt.',
  Role: 'Rolle',
  'This line is final. It can be edited again once it is reopened.':
    'Diese Linie ist abgeschlossen. Sie kann bearbeitet werden, sobald sie wieder geöffnet ist.',
  'Edit as {0}': 'Als {0} bearbeiten',
  'You can read the work of {0} and comment on it, but not change it.':
    'Sie können die Arbeit von {0} lesen und kommentieren, aber nicht ändern.',
  'This shows your unsaved changes. They are kept until the line can be edited again.':
    'Sie sehen Ihre ungespeicherten Änderungen. Diese bleiben erhalten, bis die Linie wieder bearbeitet werden kann.',
  'Merge now': 'Jetzt zusammenführen',
  '{0} saved {1} while you were editing. Your changes are safe.':
    '{0} hat {1} gespeichert, während Sie gearbeitet haben. Ihre Änderungen bleiben erhalten.',
  'Open the newest': 'Neueste öffnen',
  'You are starting from {0}. A save adds a revision after {1}, which stays in the history.':
    'Sie gehen von {0} aus. Beim Speichern folgt eine neue Revision auf {1}, und {1} bleibt im Verlauf.',
  'This is {0}, not the newest revision.': 'Dies ist {0}, nicht die neueste Revision.',
  'Open them': 'Änderungen öffnen',
  'You have unsaved changes to another revision of this line.':
    'Sie haben ungespeicherte Änderungen an einer anderen Revision dieser Linie.',
  'This browser has no room to keep your changes. Save before you close or reload the page.':
    'Dieser Browser hat keinen Platz für Ihre Änderungen. Speichern Sie, bevor Sie die Seite schließen oder neu laden.',
  'No unsaved changes': 'Keine ungespeicherten Änderungen',
  'Unsaved merge': 'Ungespeicherte Zusammenführung',
  'Unsaved changes': 'Ungespeicherte Änderungen',
  'Keep them': 'Behalten',
  'Discard them': 'Änderungen verwerfen',
  Discard: 'Verwerfen',
  'Discard your changes?': 'Ihre Änderungen verwerfen?',
  'They have not been saved, and cannot be brought back.':
    'Sie wurden nicht gespeichert und lassen sich nicht wiederherstellen.',
  Field: 'Feld',
  Value: 'Wert',
  'Set in': 'Gesetzt in',
  Revisions: 'Revisionen',
  Changes: 'Änderungen',
  'Who set what': 'Wer was gesetzt hat',
  'Start again from here': 'Von hier neu beginnen',
  'Start from here as {0}': 'Von hier als {0} beginnen',
  'Merged: {0}': 'Zusammengeführt: {0}',
  'About this revision': 'Über diese Revision',
  'Compared with': 'Verglichen mit',
  'The revision that it started from': 'Ausgangsrevision',
  'A revision on another page': 'Revision auf einer anderen Seite',
  'The document began here': 'Hier begann das Dokument',
  'Choose a revision to compare it with.': 'Wählen Sie eine Revision zum Vergleich.',
  Base: 'Basis',
  'before the edits': 'vor den Änderungen',
  Settled: 'Gelöst',
  'Type another value': 'Anderen Wert eingeben',
  'Your value': 'Ihr Wert',
  Conflicts: 'Konflikte',
  'Click a version or press its number. E types another value, and ↑ ↓ move on.':
    'Klicken Sie auf eine Fassung oder drücken Sie ihre Nummer. Mit E geben Sie einen anderen Wert ein, mit ↑ ↓ geht es weiter.',
  '1 conflict to settle': '1 Konflikt zu lösen',
  '{0} conflicts to settle': '{0} Konflikte zu lösen',
  'The result cannot be saved as it is. Choose differently, or edit the result.':
    'Das Ergebnis kann so nicht gespeichert werden. Wählen Sie anders oder bearbeiten Sie es.',
  'Settle every conflict before you save.': 'Lösen Sie vor dem Speichern alle Konflikte.',
  'No open conflicts': 'Keine offenen Konflikte',
  'Edit the result': 'Ergebnis bearbeiten',
  'New text for {0}': 'Neuer Text für {0}',
  'New value for {0}, as JSON': 'Neuer Wert für {0}, als JSON',
  'Enter uses it, and Shift+Enter starts a new line.':
    'Eingabe übernimmt den Wert, Umschalt+Eingabe beginnt eine neue Zeile.',
  'Use this value': 'Diesen Wert übernehmen',
  'You have unsaved changes in the editor, which are not part of this merge.':
    'Sie haben im Editor ungespeicherte Änderungen, die nicht zu dieser Zusammenführung gehören.',
  'Go to my work': 'Zu meiner Arbeit',
  'See the final': 'Endfassung ansehen',
  'This document is final': 'Dieses Dokument ist abgeschlossen',
  'Nothing for you to review': 'Für Sie gibt es nichts zu prüfen',
  'No editor has saved yet. Their work appears here as soon as they do.':
    'Noch kein Bearbeiter hat gespeichert. Sobald das geschieht, erscheint die Arbeit hier.',
  "Only the role that decides on this document can merge the editors' work.":
    'Nur die entscheidende Rolle dieses Dokuments kann die Arbeit der Bearbeiter zusammenführen.',
  Editors: 'Bearbeiter',
  'Your changes': 'Ihre Änderungen',
  'Moved here': 'Hierher verschoben',
  'Already merged': 'Bereits zusammengeführt',
  'These changes do not conflict, so they are in the result.':
    'Diese Änderungen stehen nicht in Konflikt und sind daher im Ergebnis enthalten.',
  Result: 'Ergebnis',
  'Show the whole versions side by side': 'Vollständige Fassungen nebeneinander anzeigen',
};
