import type { Catalogue } from '../../../../language/phrase.ts';

/** The screens that manage people and settings, in German. The translations are model-made. */
export const managing: Catalogue = {
  Created: 'Erstellt',
  Renamed: 'Umbenannt',
  Withdrawn: 'Zurückgezogen',
  Restored: 'Wiederhergestellt',
  Purged: 'Endgültig gelöscht',
  Settings: 'Einstellungen',
  User: 'Benutzer',
  Token: 'Token',
  Schema: 'Schema',
  Document: 'Dokument',
  Assignment: 'Zuweisung',
  'in {0}': 'in {0}',
  'Give a whole name, or clear the filters.':
    'Geben Sie einen vollständigen Namen an oder löschen Sie die Filter.',
  'Who changed users, rights, schemas and settings':
    'Wer Benutzer, Rechte, Schemas und Einstellungen geändert hat',
  'Done by': 'Ausgeführt von',
  Schemas: 'Schemas',
  Users: 'Benutzer',
  Roles: 'Rollen',
  Audit: 'Audit',
  'My account': 'Mein Konto',
  Manage: 'Verwalten',
  'What to manage': 'Bereiche der Verwaltung',
  'There is nothing at this address': 'Unter dieser Adresse gibt es nichts',
  'Choose one of the tabs above.': 'Wählen Sie oben einen der Tabs.',
  'Choose files…': 'Dateien auswählen…',
  'Choose a file…': 'Datei auswählen…',
  Save: 'Speichern',
  'Type or paste JSON, or drop a JSON or YAML file here.':
    'Geben oder fügen Sie JSON ein, oder legen Sie hier eine JSON- oder YAML-Datei ab.',
  '(line {0}, column {1})': '(Zeile {0}, Spalte {1})',
  Reload: 'Neu laden',
  'Somebody else changed this since you opened it, so nothing was saved. Reload to see their change.':
    'Jemand anderes hat dies geändert, seit Sie es geöffnet haben, daher wurde nichts gespeichert. Laden Sie neu, um die Änderung zu sehen.',
  'Try again': 'Erneut versuchen',
  'Try a shorter part of the name.': 'Versuchen Sie einen kürzeren Teil des Namens.',
  'Nothing has been withdrawn': 'Es wurde nichts zurückgezogen',
  'Untick “Withdrawn” to go back to the list.':
    'Entfernen Sie das Häkchen bei „Zurückgezogen“, um zur Liste zurückzukehren.',
  'Purge…': 'Endgültig löschen…',
  'Purge “{0}” for good?': '„{0}“ endgültig löschen?',
  'Purge for good': 'Endgültig löschen',
  '“{0}” was purged.': '„{0}“ wurde endgültig gelöscht.',
  'This erases the document with all of its revisions, comments and assignments. Nothing can restore it.':
    'Das Dokument wird mit allen Revisionen, Kommentaren und Zuweisungen gelöscht. Es lässt sich nicht wiederherstellen.',
  '“{0}” was restored.': '„{0}“ wurde wiederhergestellt.',
  Restore: 'Wiederherstellen',
  '“{0}” has been withdrawn': '„{0}“ wurde zurückgezogen',
  'Nothing is lost. An administrator can restore it.':
    'Nichts ist verloren. Ein Administrator kann es wiederherstellen.',
  'Filter roles': 'Rollen filtern',
  "To use the new role, tick it in a schema's settings. Each of its documents then has a line for it.":
    'Um die neue Rolle zu verwenden, wählen Sie sie in den Einstellungen eines Schemas aus. Jedes seiner Dokumente hat dann eine Linie dafür.',
  "This takes the role's line off every document. You can restore it later.":
    'Die Linie der Rolle verschwindet aus allen Dokumenten. Sie können sie später wiederherstellen.',
  'Filter by user or role': 'Nach Benutzer oder Rolle filtern',
  'Nobody is assigned here': 'Hier ist niemand zugewiesen',
  Assign: 'Zuweisen',
  'They can no longer work here as {0}. What they have saved stays.':
    'Die Person kann hier nicht mehr als {0} arbeiten. Was sie gespeichert hat, bleibt erhalten.',
  'As long as the server allows': 'So lange, wie der Server erlaubt',
  'An hour': 'Eine Stunde',
  'A day': 'Ein Tag',
  'A week': 'Eine Woche',
  '30 days': '30 Tage',
  'Valid for': 'Gültigkeit',
  Copied: 'Kopiert',
  Copy: 'Kopieren',
  Done: 'Fertig',
  'Your new token': 'Ihr neues Token',
  'Copy it now. It is never shown again.': 'Kopieren Sie es jetzt. Es wird nie wieder angezeigt.',
  'Tokens and sign-ins': 'Tokens und Anmeldungen',
  'No tokens': 'Keine Tokens',
  'Make one to let a program or an agent work without the password.':
    'Erstellen Sie eines, damit ein Programm oder ein Agent ohne das Passwort arbeiten kann.',
  Make: 'Erstellen',
  'Leave it empty for all schemas.': 'Für alle Schemas leer lassen.',
  'This is your sign-in in this browser. Revoking it signs you out.':
    'Dies ist Ihre Anmeldung in diesem Browser. Wenn Sie sie widerrufen, werden Sie abgemeldet.',
  'Whatever uses this token loses its access at once. This cannot be undone.':
    'Alles, was dieses Token verwendet, verliert sofort den Zugriff. Das lässt sich nicht rückgängig machen.',
  'This browser': 'Dieser Browser',
  'Only {0}': 'Nur {0}',
  'Until {0}': 'Bis {0}',
  'Only the name is shown to other users': 'Andere Benutzer sehen nur den Namen',
  'Ask an administrator to change this account.': 'Bitten Sie einen Administrator, dieses Konto zu ändern.',
  Change: 'Ändern',
  'The password was changed.': 'Das Passwort wurde geändert.',
  Password: 'Passwort',
  "A new password revokes this account's other tokens and sign-ins.":
    'Ein neues Passwort widerruft die anderen Tokens und Anmeldungen dieses Kontos.',
  Preferences: 'Persönliche Einstellungen',
  "This ends the user's sign-ins. Their name stays on their work, and you can restore them later.":
    'Die Anmeldungen des Benutzers enden. Sein Name bleibt an seiner Arbeit, und Sie können ihn später wiederherstellen.',
  Administrator: 'Administrator',
  Disabled: 'Deaktiviert',
  'At least 8 characters.': 'Mindestens 8 Zeichen.',
  'Filter users': 'Benutzer filtern',
  "“{0}” was added. Give them a role on a schema's Team tab.":
    '„{0}“ wurde hinzugefügt. Eine Rolle weisen Sie im Tab „Team“ eines Schemas zu.',
  'Default: {0}': 'Standard: {0}',
  'A field that is left empty goes back to its default.':
    'Ein leeres Feld erhält wieder seinen Standardwert.',
  'Every setting here goes back to its default.':
    'Alle Einstellungen hier erhalten wieder ihren Standardwert.',
  'Server settings': 'Servereinstellungen',
  Invitation: 'Einladung',
  Release: 'Release',
  Webhook: 'Webhook',
  Webhooks: 'Webhooks',
  'It was called {0}.': 'Es hieß {0}.',
  'Show more': 'Mehr anzeigen',
  'Published now': 'Derzeit veröffentlicht',
  'The release {0} was made.': 'Das Release {0} wurde erstellt.',
  'A release holds all that is published at this moment, and never changes.':
    'Ein Release enthält alles, was in diesem Moment veröffentlicht ist, und ändert sich nie.',
  'A document is published when it gets its final.':
    'Ein Dokument wird veröffentlicht, sobald es seine Endfassung erhält.',
  'Nothing has changed.': 'Nichts hat sich geändert.',
  'What a new release would change': 'Was ein neues Release ändern würde',
  'Compared with {0}, which is in use.': 'Verglichen mit {0}, das in Gebrauch ist.',
  'Release {0}': 'Release {0}',
  'In use': 'In Gebrauch',
  'Put in use': 'In Gebrauch nehmen',
  '{0} is now in use.': '{0} ist jetzt in Gebrauch.',
  'Applications that follow the current release get this one. No document changes.':
    'Anwendungen, die dem aktuellen Release folgen, erhalten dieses. Kein Dokument ändert sich.',
  'No releases yet': 'Noch keine Releases',
  'A release gives applications a set of finals that stays as it is, and that you can go back to.':
    'Ein Release gibt Anwendungen einen Satz von Endfassungen, der unverändert bleibt und zu dem Sie zurückkehren können.',
  Releases: 'Releases',
  'The receiver answered {0}.': 'Der Empfänger hat mit {0} geantwortet.',
  'The address is not public, and --webhook-hosts does not list it.':
    'Die Adresse ist nicht öffentlich und steht nicht in --webhook-hosts.',
  'The receiver did not answer ({0}).': 'Der Empfänger hat nicht geantwortet ({0}).',
  'Recent deliveries': 'Letzte Zustellungen',
  'Nothing has been sent yet': 'Es wurde noch nichts gesendet',
  'Send a test to try the receiver.': 'Senden Sie einen Test, um den Empfänger auszuprobieren.',
  Delivered: 'Zugestellt',
  'Not delivered': 'Nicht zugestellt',
  'Its events wait until you resume it.': 'Seine Ereignisse warten, bis Sie ihn fortsetzen.',
  'The receiver gets no more events. This cannot be undone.':
    'Der Empfänger erhält keine Ereignisse mehr. Das lässt sich nicht rückgängig machen.',
  Paused: 'Angehalten',
  Failing: 'Schlägt fehl',
  'No webhooks': 'Keine Webhooks',
  'Add one to tell another system when something is ready for review, published or released.':
    'Fügen Sie einen hinzu, um ein anderes System zu benachrichtigen, wenn etwas bereit zur Prüfung, veröffentlicht oder freigegeben ist.',
  "The secret that signs this webhook's messages":
    'Das Geheimnis, das die Nachrichten dieses Webhooks signiert',
  Secret: 'Geheimnis',
  'Where a document exists with other content': 'Wenn ein Dokument mit anderem Inhalt existiert',
  'Leave it, and report the record': 'Es belassen und den Datensatz melden',
  'Save the record in the line of {0}': 'Den Datensatz in der Linie von {0} speichern',
  'Save changed records as final': 'Geänderte Datensätze als Endfassung speichern',
  'Make up a name for each record that has none': 'Für jeden Datensatz ohne Namen einen erzeugen',
  'A spreadsheet, JSON Lines, a JSON array, or a JSON or YAML file for each document.':
    'Eine Tabelle, JSON Lines, ein JSON-Array oder eine JSON- oder YAML-Datei je Dokument.',
  'The import stopped early, and may have done more than is counted here. Import the same files again to finish it.':
    'Der Import wurde vorzeitig beendet und hat vielleicht mehr getan, als hier gezählt ist. Importieren Sie dieselben Dateien erneut, um ihn abzuschließen.',
  'Some records would fail. Nothing was changed.':
    'Manche Datensätze würden fehlschlagen. Nichts wurde geändert.',
  'Everything can be imported. Nothing was changed yet.':
    'Alles kann importiert werden. Noch wurde nichts geändert.',
  'Would be updated': 'Würden aktualisiert',
  Updated: 'Aktualisiert',
  'Not valid yet': 'Noch nicht gültig',
};
