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
  'The browser did not allow copying. Select the token and copy it.':
    'Der Browser hat das Kopieren nicht erlaubt. Markieren Sie das Token und kopieren Sie es.',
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
};
