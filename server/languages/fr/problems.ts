import type { Catalogue } from '../../../language/phrase.ts';

/** The titles of problems, and faults in the use of HTTP, in French. The translations are model-made. */
export const problems: Catalogue = {
  'A body of the type “{0}” is not taken here. Send {1}.':
    'Un corps de type « {0} » n’est pas accepté ici. Envoyez {1}.',
  "The body must be an object with the form's fields.":
    'Le corps doit être un objet contenant les champs du formulaire.',
  'Authorization must be a Bearer token, or a name and a password by Basic.':
    'Authorization doit contenir un jeton Bearer, ou un nom et un mot de passe en Basic.',
  'A page of another site may not change anything here.':
    'Une page d’un autre site ne peut rien modifier ici.',
  'This is not withdrawn, so there is nothing to restore.':
    'Cet élément n’est pas retiré : il n’y a rien à restaurer.',
  'There is no action “{0}” here.': 'Il n’y a pas d’action « {0} » ici.',
  '{0} is not taken here. These are: {1}.': '{0} n’est pas accepté ici. Méthodes acceptées : {1}.',
  'This already exists.': 'Cet élément existe déjà.',
  'You may not restore this.': 'Vous n’avez pas le droit de restaurer cet élément.',
  'Idempotency-Key can have at most {0} characters.': 'Idempotency-Key est limité à {0} caractères.',
  'A form can have at most {0} fields.': 'Un formulaire est limité à {0} champs.',
  'This body looks like JSON. Send it with Content-Type: application/json.':
    'Ce corps ressemble à du JSON. Envoyez-le avec Content-Type: application/json.',
  'The multipart body is damaged, cut off or has no boundary.':
    'Le corps multipart est endommagé, tronqué ou sans délimiteur.',
  'The address is not percent-encoded UTF-8.': 'L’adresse n’est pas en UTF-8 avec encodage-pourcent.',
  'Sign in first.': 'Connectez-vous d’abord.',
  'None of the types in Accept can be had here. There are: {0}.':
    'Aucun des types indiqués dans Accept n’est disponible ici. Types disponibles : {0}.',
  'The format “{0}” cannot be had here. There are: {1}.':
    'Le format « {0} » n’est pas disponible ici. Formats disponibles : {1}.',
  'The request is malformed': 'La requête est mal formée',
  'You are not signed in': 'Connexion requise',
  'You may not do this': 'Vous n’avez pas ce droit',
  'Not found': 'Introuvable',
  'Method not allowed': 'Méthode non autorisée',
  'No acceptable format': 'Aucun format acceptable',
  'The request came too slowly': 'La requête est arrivée trop lentement',
  Conflict: 'Conflit',
  'The name is taken': 'Ce nom est déjà pris',
  'Still in use': 'Encore utilisé',
  'The line is final': 'La ligne est finalisée',
  'Somebody saved first': 'Quelqu’un a enregistré avant vous',
  Withdrawn: 'Retiré',
  'It has changed': 'Modifié entre-temps',
  'Too large': 'Trop volumineux',
  'Unsupported format': 'Format non pris en charge',
  'The input is not valid': 'La saisie n’est pas valide',
  'A precondition is required': 'Une précondition est requise',
  'Too many requests': 'Trop de requêtes',
  'The server failed': 'Erreur du serveur',
  'The database cannot be reached': 'La base de données est injoignable',
  'The disk is full': 'Le disque est plein',
  'The database does not answer. A write may or may not have been made; try again with the same Idempotency-Key.':
    'La base de données ne répond pas. L’écriture a pu aboutir ou non ; réessayez avec le même Idempotency-Key.',
  "The server's disk is full. Nothing was saved and nothing is damaged.":
    'Le disque du serveur est plein. Rien n’a été enregistré et rien n’est endommagé.',
  'Something went wrong in the server. It has been logged.':
    'Une erreur s’est produite sur le serveur. Elle a été consignée.',
  "A request's body can have at most {0} bytes.": 'Le corps d’une requête est limité à {0} octets.',
  'The body was cut off.': 'Le corps a été tronqué.',
  'A body must come at {0} bytes a second or more, and pause for less than {1} seconds.':
    'Un corps doit arriver à {0} octets par seconde au moins, avec des pauses de moins de {1} secondes.',
  'A compressed body can grow to at most {0} times its size.':
    'Un corps compressé peut atteindre au plus {0} fois sa taille.',
  'The body is cut off, or is not compressed as Content-Encoding says.':
    'Le corps est tronqué, ou n’est pas compressé comme l’indique Content-Encoding.',
  'The coding “{0}” is not taken here. Use gzip, deflate or br.':
    'Le codage « {0} » n’est pas accepté ici. Utilisez gzip, deflate ou br.',
  'The Host header is missing or is not a host.': 'L’en-tête Host est absent ou ne désigne pas un hôte.',
};
