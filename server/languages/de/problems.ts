import type { Catalogue } from '../../../language/phrase.ts';

/** The titles of problems, and faults in the use of HTTP, in German. The translations are model-made. */
export const problems: Catalogue = {
  'A body of the type “{0}” is not taken here. Send {1}.':
    'Ein Body vom Typ „{0}“ wird hier nicht angenommen. Senden Sie {1}.',
  "The body must be an object with the form's fields.":
    'Der Body muss ein Objekt mit den Feldern des Formulars sein.',
  'Authorization must be a Bearer token, or a name and a password by Basic.':
    'Authorization muss ein Bearer-Token oder Name und Passwort per Basic enthalten.',
  'A page of another site may not change anything here.':
    'Eine Seite einer anderen Website darf hier nichts ändern.',
  'This is not withdrawn, so there is nothing to restore.':
    'Dies ist nicht zurückgezogen, daher gibt es nichts wiederherzustellen.',
  'There is no action “{0}” here.': 'Hier gibt es keine Aktion „{0}“.',
  '{0} is not taken here. These are: {1}.': '{0} wird hier nicht angenommen. Möglich sind: {1}.',
  'This already exists.': 'Das gibt es bereits.',
  'You may not restore this.': 'Sie dürfen dies nicht wiederherstellen.',
  'Idempotency-Key can have at most {0} characters.': 'Idempotency-Key darf höchstens {0} Zeichen haben.',
  'A form can have at most {0} fields.': 'Ein Formular darf höchstens {0} Felder haben.',
  'This body looks like JSON. Send it with Content-Type: application/json.':
    'Dieser Body sieht nach JSON aus. Senden Sie ihn mit Content-Type: application/json.',
  'The multipart body is damaged, cut off or has no boundary.':
    'Der Multipart-Body ist beschädigt, abgeschnitten oder hat keine Boundary.',
  'The address is not percent-encoded UTF-8.': 'Die Adresse ist kein prozentkodiertes UTF-8.',
  'Sign in first.': 'Melden Sie sich zuerst an.',
  'None of the types in Accept can be had here. There are: {0}.':
    'Keiner der Typen in Accept ist hier verfügbar. Es gibt: {0}.',
  'The format “{0}” cannot be had here. There are: {1}.':
    'Das Format „{0}“ ist hier nicht verfügbar. Es gibt: {1}.',
  'The request is malformed': 'Die Anfrage ist fehlerhaft',
  'You are not signed in': 'Sie sind nicht angemeldet',
  'You may not do this': 'Dazu sind Sie nicht berechtigt',
  'Not found': 'Nicht gefunden',
  'Method not allowed': 'Methode nicht erlaubt',
  'No acceptable format': 'Kein passendes Format',
  'The request came too slowly': 'Die Anfrage kam zu langsam an',
  Conflict: 'Konflikt',
  'The name is taken': 'Der Name ist vergeben',
  'Still in use': 'Noch in Verwendung',
  'The line is final': 'Die Linie ist abgeschlossen',
  'Somebody saved first': 'Jemand hat vor Ihnen gespeichert',
  Withdrawn: 'Zurückgezogen',
  'It has changed': 'Inzwischen geändert',
  'Too large': 'Zu groß',
  'Unsupported format': 'Format nicht unterstützt',
  'The input is not valid': 'Die Eingabe ist ungültig',
  'A precondition is required': 'Eine Vorbedingung ist erforderlich',
  'Too many requests': 'Zu viele Anfragen',
  'The server failed': 'Serverfehler',
  'The database cannot be reached': 'Die Datenbank ist nicht erreichbar',
  'The disk is full': 'Der Datenträger ist voll',
  'The database does not answer. A write may or may not have been made; try again with the same Idempotency-Key.':
    'Die Datenbank antwortet nicht. Ob geschrieben wurde, ist ungewiss; versuchen Sie es mit demselben Idempotency-Key erneut.',
  "The server's disk is full. Nothing was saved and nothing is damaged.":
    'Der Datenträger des Servers ist voll. Es wurde nichts gespeichert und nichts beschädigt.',
  'Something went wrong in the server. It has been logged.':
    'Auf dem Server ist ein Fehler aufgetreten. Er wurde protokolliert.',
  "A request's body can have at most {0} bytes.": 'Der Body einer Anfrage darf höchstens {0} Bytes haben.',
  'The body was cut off.': 'Der Body wurde abgeschnitten.',
  'A body must come at {0} bytes a second or more, and pause for less than {1} seconds.':
    'Ein Body muss mit mindestens {0} Bytes pro Sekunde eintreffen, mit Pausen unter {1} Sekunden.',
  'A compressed body can grow to at most {0} times its size.':
    'Ein komprimierter Body darf höchstens auf das {0}-Fache anwachsen.',
  'The body is cut off, or is not compressed as Content-Encoding says.':
    'Der Body ist abgeschnitten oder nicht so komprimiert, wie Content-Encoding angibt.',
  'The coding “{0}” is not taken here. Use gzip, deflate or br.':
    'Die Kodierung „{0}“ wird hier nicht angenommen. Verwenden Sie gzip, deflate oder br.',
  'The Host header is missing or is not a host.': 'Der Host-Header fehlt oder nennt keinen Host.',
};
