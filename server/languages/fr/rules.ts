import type { Catalogue } from '../../../language/phrase.ts';

/** Refusals by the model's rules, in French. The translations are model-made. */
export const rules: Catalogue = {
  'A comment cannot be blank.': 'Un commentaire ne peut pas être vide.',
  'A comment can have at most {0} characters.': 'Un commentaire est limité à {0} caractères.',
  'A pointer can have at most {0} characters.': 'Un pointeur est limité à {0} caractères.',
  '“{0}” is not a JSON Pointer, such as /items/0/title.':
    '« {0} » n’est pas un JSON Pointer tel que /items/0/title.',
  'Your role may not comment on {0}.': 'Votre rôle ne peut pas commenter {0}.',
  'A comment was already made with this Idempotency-Key.':
    'Un commentaire a déjà été créé avec cet Idempotency-Key.',
  'Only its author may change a comment.': 'Seul son auteur peut modifier un commentaire.',
  'Only its author or an administrator may withdraw a comment.':
    'Seul son auteur ou un administrateur peut retirer un commentaire.',
  'There is no setting “{0}”. There are: {1}.':
    'Le paramètre « {0} » n’existe pas. Paramètres disponibles : {1}.',
  '“{0}” must be one of {1}.': '« {0} » doit prendre l’une de ces valeurs : {1}.',
  '“{0}” must be a whole number from {1} to {2}.':
    '« {0} » doit être un nombre entier compris entre {1} et {2}.',
  'A limited token cannot change settings.': 'Un jeton restreint ne peut pas modifier les paramètres.',
  'Your role may not change this value.': 'Votre rôle ne peut pas modifier cette valeur.',
  'Your role may not change {0}.': 'Votre rôle ne peut pas modifier {0}.',
  'A part that is hidden from you does not meet the schema. Ask an administrator to correct it.':
    'Une partie qui vous est masquée ne respecte pas le schéma. Demandez à un administrateur de la corriger.',
  "You may save only in your own roles' lines.":
    'Vous ne pouvez enregistrer que dans les lignes de vos rôles.',
  "The decider's line makes the document's final, so it must stay.":
    'La ligne du rôle décideur produit la version finale du document et doit donc rester.',
  "You may withdraw revisions only in your own roles' lines.":
    'Vous ne pouvez retirer des révisions que dans les lignes de vos rôles.',
  "A line's newest revision and “initial” cannot be withdrawn.":
    'La dernière révision d’une ligne et « initial » ne peuvent pas être retirées.',
  'Somebody saved in this line since you opened it. Merge your work with theirs.':
    'Quelqu’un a enregistré dans cette ligne depuis que vous l’avez ouverte. Fusionnez votre travail avec le sien.',
  'This document has no revision “{0}”.': 'Ce document n’a pas de révision « {0} ».',
  'A message can have at most {0} characters.': 'Un message est limité à {0} caractères.',
  'This line is final. It must be reopened before anyone can save in it.':
    'Cette ligne est finalisée. Il faut la rouvrir avant de pouvoir y enregistrer.',
  "Say what this save builds on: send the form's “head”, or If-Match.":
    'Indiquez sur quoi repose cet enregistrement : envoyez le champ « head » du formulaire, ou If-Match.',
  "You may reopen only your own roles' lines.": 'Vous ne pouvez rouvrir que les lignes de vos rôles.',
  'This line is not final, so it cannot be reopened.':
    'Cette ligne n’est pas finalisée et ne peut donc pas être rouverte.',
  'The document has its final, so only the decider may reopen this line.':
    'Le document a sa version finale : seul le rôle décideur peut rouvrir cette ligne.',
  'Somebody else has just reopened this line.': 'Quelqu’un d’autre vient de rouvrir cette ligne.',
  'A search can have at most {0} words.': 'Une recherche est limitée à {0} mots.',
  'Last-Event-ID is past the end of the log. Leave it out to start from now.':
    'Last-Event-ID dépasse la fin du journal. Omettez-le pour partir de maintenant.',
  'You can have at most {0} event streams open. Close one first.':
    'Vous pouvez ouvrir au plus {0} flux d’événements. Fermez-en un d’abord.',
  'This Idempotency-Key was already used for a different request.':
    'Cet Idempotency-Key a déjà servi pour une autre requête.',
  'A name cannot be blank.': 'Un nom ne peut pas être vide.',
  'A name cannot be “.” or “..”, which a URL drops.':
    'Un nom ne peut pas être « . » ou « .. », qui disparaissent dans une URL.',
  'A name cannot be shaped like a UUID.': 'Un nom ne peut pas avoir la forme d’un UUID.',
  'A name must be Unicode text, without NUL or half of a surrogate pair.':
    'Un nom doit être du texte Unicode, sans NUL ni moitié de paire de substitution.',
  'A name can have at most {0} characters.': 'Un nom est limité à {0} caractères.',
  'The name “{0}” is taken. A withdrawn thing keeps its name, so that it can be restored.':
    'Le nom « {0} » est déjà pris. Un élément retiré garde son nom pour pouvoir être restauré.',
  'This cursor belongs to another list or order. Start again from the first page.':
    'Ce curseur appartient à une autre liste ou à un autre tri. Repartez de la première page.',
  'There is no user “{0}”.': 'L’utilisateur « {0} » n’existe pas.',
  'There is no role “{0}”.': 'Le rôle « {0} » n’existe pas.',
  'The schema “{0}” has no role “{1}”.': 'Le schéma « {0} » n’a pas de rôle « {1} ».',
  'The token is unknown, has expired or was revoked. Sign in again.':
    'Le jeton est inconnu, expiré ou révoqué. Reconnectez-vous.',
  'The name or the password is wrong.': 'Le nom ou le mot de passe est incorrect.',
  'The role “{0}” has revisions, for example in the document “{1}”.':
    'Le rôle « {0} » a des révisions, par exemple dans le document « {1} ».',
  'The role “{0}” is the decider of the schema “{1}”.': 'Le rôle « {0} » est le décideur du schéma « {1} ».',
  'The name or the password is wrong. After so many failures, each attempt has to wait longer.':
    'Le nom ou le mot de passe est incorrect. Après tant d’échecs, l’attente s’allonge à chaque tentative.',
  'Too many sign-ins from your address have failed. Try again later.':
    'Trop de connexions ont échoué depuis votre adresse. Réessayez plus tard.',
  'A limited token cannot make other tokens.': 'Un jeton restreint ne peut pas créer d’autres jetons.',
  'A token can last between 1 and {0} seconds.': 'Un jeton peut durer de 1 à {0} secondes.',
  'This token has already been made.': 'Ce jeton a déjà été créé.',
  'You may change only your own password, and not with a limited token.':
    'Vous ne pouvez changer que votre propre mot de passe, et pas avec un jeton restreint.',
  'The current password is wrong.': 'Le mot de passe actuel est incorrect.',
  'A password needs between {0} and {1} characters.': 'Un mot de passe doit compter de {0} à {1} caractères.',
  'This is the last administrator. Make someone else an administrator first.':
    'Il s’agit du dernier administrateur. Nommez-en d’abord un autre.',
  'There is nothing at this address, or you may not see it.':
    'Il n’y a rien à cette adresse, ou vous n’avez pas le droit de le voir.',
  '“{0}” has been withdrawn.': '« {0} » a été retiré.',
  'Only an administrator may do this.': 'Cette action est réservée aux administrateurs.',
  'You can make at most {0} requests a minute.': 'Vous pouvez envoyer au plus {0} requêtes par minute.',
  "“roles” must name two of this schema's roles.": '« roles » doit désigner deux rôles de ce schéma.',
  'The conflict at “{0}” takes one of {1}, or a new value as JSON, with text in double quotes.':
    'Le conflit sur « {0} » se résout par un choix parmi {1}, ou par une nouvelle valeur en JSON, le texte entre guillemets doubles.',
  'The sides disagree in a part that is hidden from you. Somebody who may see it must make this merge.':
    'Les variantes divergent dans une partie qui vous est masquée. Cette fusion revient à une personne qui peut la voir.',
  'Comparing these revisions took too long, and was stopped.':
    'La comparaison de ces révisions a pris trop de temps et a été interrompue.',
  'A merge takes at most {0} revisions.': 'Une fusion est limitée à {0} révisions.',
  'Kappa is undefined, because these values are not a small set of categories.':
    'Le kappa n’est pas défini, car ces valeurs ne forment pas un petit ensemble de catégories.',
  'Kappa is undefined, because both editors always gave the same one value.':
    'Le kappa n’est pas défini, car les deux rédacteurs ont toujours donné une seule et même valeur.',
  'Checking this schema took too long. Make it smaller, or its patterns simpler.':
    'La vérification de ce schéma a pris trop de temps. Réduisez-le ou simplifiez ses motifs.',
  'This is not a usable JSON Schema.': 'Ce JSON Schema n’est pas utilisable.',
  'A migration can have at most {0} characters.': 'Une migration est limitée à {0} caractères.',
  'Checking this content took too long. A pattern in the schema may be too costly for it.':
    'La vérification de ce contenu a pris trop de temps. Un motif du schéma est peut-être trop coûteux.',
  'Content can have at most {0} bytes.': 'Le contenu est limité à {0} octets.',
  'The content does not meet its schema.': 'Le contenu ne respecte pas son schéma.',
  'This version would make content invalid (lines: {0}, finals among them: {1}). Send it again with “confirm” to make it anyway.':
    'Cette version rendrait du contenu non valide (lignes : {0}, dont versions finales : {1}). Renvoyez-la avec « confirm » pour la créer malgré tout.',
  'The content would not meet the new version.': 'Le contenu ne respecterait pas la nouvelle version.',
  'The migration does not apply to this content.': 'La migration ne s’applique pas à ce contenu.',
  'The migrated content would not meet the schema.': 'Le contenu migré ne respecterait pas le schéma.',
  'Somebody else changed the schema at the same moment. Read it again.':
    'Quelqu’un d’autre a modifié le schéma au même moment. Rechargez-le.',
  'There is no role “{0}”. An administrator can add it.':
    'Le rôle « {0} » n’existe pas. Un administrateur peut l’ajouter.',
  '“{0}” is not a JSON Pointer such as /items/*/price.':
    '« {0} » n’est pas un JSON Pointer tel que /items/*/price.',
  'A field rule cannot cover the whole document.': 'Une règle de champ ne peut pas couvrir tout le document.',
  "“{0}” is not one of the schema's roles.": '« {0} » ne fait pas partie des rôles du schéma.',
  "The decider must be one of the schema's roles.": 'Le décideur doit être l’un des rôles du schéma.',
  'There is no schema “{0}”.': 'Le schéma « {0} » n’existe pas.',
  'The schema “{0}” has documents, such as {1}. Withdraw them first.':
    'Le schéma « {0} » a des documents, comme {1}. Retirez-les d’abord.',
  'Line {0} already has the name “{1}”, with other content.':
    'La ligne {0} porte déjà le nom « {1} », avec un autre contenu.',
  "The bytes here are not valid in the file's encoding. Save the file as UTF-8, or declare its charset.":
    'Ces octets ne sont pas valides dans l’encodage du fichier. Enregistrez-le en UTF-8 ou déclarez son jeu de caractères.',
  'The record has no content at {0}.': 'L’entrée n’a pas de contenu dans {0}.',
  'There is more text after the end of the array.': 'Il reste du texte après la fin du tableau.',
  'A record can have at most {0} characters.': 'Une entrée est limitée à {0} caractères.',
  'Too many requests of this kind are waiting. Try again in a moment.':
    'Trop de requêtes de ce type sont en attente. Réessayez dans un instant.',
  'This token can only read.': 'Ce jeton est en lecture seule.',
  'That name is taken.': 'Ce nom est déjà pris.',
  'This has changed since you read it. Read it again.':
    'Cet élément a changé depuis votre lecture. Rechargez-le.',
  'Alpha is undefined, because no two editors gave this field a value in one document.':
    'L’alpha n’est pas défini, car dans aucun document deux rédacteurs n’ont donné une valeur à ce champ.',
  'Alpha is undefined, because all editors always gave the same one value.':
    'L’alpha n’est pas défini, car tous les rédacteurs ont toujours donné une seule et même valeur.',
  'Alpha is undefined, because there are too many different values.':
    'L’alpha n’est pas défini, car il y a trop de valeurs différentes.',
  'Alpha is undefined at the interval level, because these values are not all numbers.':
    'L’alpha n’est pas défini sur une échelle d’intervalles, car ces valeurs ne sont pas toutes des nombres.',
  'Alpha is undefined at the ordinal level, because no “enum” gives all these values an order.':
    'L’alpha n’est pas défini sur une échelle ordinale, car aucun « enum » n’ordonne toutes ces valeurs.',
  'Kappa is undefined, because these two editors have no document with this field in common.':
    'Le kappa n’est pas défini, car ces deux rédacteurs n’ont en commun aucun document qui ait ce champ.',
  '“{0}” must be one text, with spaces between its origins.':
    '« {0} » doit être un seul texte, avec des espaces entre ses origines.',
  '“{0}” is not an origin. Write one like https://media.example.org, with no path and no wildcard.':
    '« {0} » n’est pas une origine. Écrivez-la comme https://media.example.org, sans chemin ni joker.',
  '“{0}” may hold {1} characters of origins at most.':
    '« {0} » peut contenir au plus {1} caractères d’origines.',
  'To filter or sort by content, name at most one “role”.':
    'Pour filtrer ou trier selon le contenu, indiquez au plus un « role ».',
  'Your provider knows you, but this server does not admit you. Ask an administrator.':
    'Votre fournisseur d’identité vous connaît, mais ce serveur ne vous admet pas. Adressez-vous à un administrateur.',
  'Your account here is disabled. Ask an administrator.':
    'Votre compte est désactivé ici. Adressez-vous à un administrateur.',
  'This invitation has been used. If that was you, sign in.':
    'Cette invitation a déjà servi. Si c’était vous, connectez-vous.',
  'This invitation was revoked. Ask an administrator for a new one.':
    'Cette invitation a été révoquée. Demandez-en une nouvelle à un administrateur.',
  'This invitation has expired. Ask an administrator for a new one.':
    'Cette invitation a expiré. Demandez-en une nouvelle à un administrateur.',
  'Choose at least one role.': 'Choisissez au moins un rôle.',
  'An invitation can last between 1 and {0} seconds.': 'Une invitation peut durer entre 1 et {0} secondes.',
  'This invitation has already been made.': 'Cette invitation a déjà été créée.',
  'This invitation has been used. Take the roles away instead.':
    'Cette invitation a déjà servi. Retirez plutôt les rôles.',
  'This invitation is for the name “{0}”.': 'Cette invitation est pour le nom « {0} ».',
  'A limited token cannot accept an invitation.': 'Un jeton limité ne peut pas accepter d’invitation.',
  'Somebody has begun to make a new account with this invitation.':
    'Quelqu’un a commencé à créer un compte avec cette invitation.',
  'The code is unknown, has expired or has been used.': 'Le code est inconnu, a expiré ou a déjà servi.',
  'Passwords are turned off here. Use single sign-on.':
    'Les mots de passe sont désactivés ici. Utilisez l’authentification unique.',
  'This user signs in through the provider, and has no password.':
    'Cet utilisateur se connecte par le fournisseur d’identité et n’a pas de mot de passe.',
  '{0} is hidden from you, so you cannot filter or sort by it.':
    '{0} vous est masqué ; vous ne pouvez donc ni filtrer ni trier selon cette valeur.',
  '“{0}” is not a JSON Pointer such as /size/width.':
    '« {0} » n’est pas un pointeur JSON tel que /size/width.',
  '“{0}” must name one value, and so cannot have a *. To look into an array, use “has”.':
    '« {0} » doit désigner une seule valeur, et ne peut donc pas contenir de *. Pour chercher dans un tableau, utilisez « has ».',
  'Send each condition as a “where” of its own.': 'Envoyez chaque condition dans son propre « where ».',
  '“{0}” compares only with a number or a string.': '« {0} » ne compare qu’avec un nombre ou une chaîne.',
  'The condition “{0}” in “where” cannot be read. {1}':
    'La condition « {0} » dans « where » est illisible. {1}',
  'Write a pointer, one of {0}, and a JSON value, as in {1}.':
    'Écrivez un pointeur, un opérateur parmi {0}, et une valeur JSON, comme dans {1}.',
  '“where” takes up to {0} conditions of up to {1} characters each.':
    '« where » accepte jusqu’à {0} conditions d’au plus {1} caractères chacune.',
  'Send either a whole result or a decision on the change at “{0}”, not both.':
    'Envoyez soit un résultat complet, soit une décision sur la modification à « {0} », mais pas les deux.',
  'There is no conflict at “{0}”, and no change.': 'Il n’y a ni conflit ni modification à « {0} ».',
  'In {0}: {1}': 'Dans {0} : {1}',
  'This schema refers to others that are missing: {0}. Send their files with it, or store them first.':
    'Ce schéma en désigne d’autres qui manquent : {0}. Envoyez leurs fichiers avec lui, ou enregistrez-les d’abord.',
  'Both {0} and {1} have the $id {2}. Send only one of them.':
    '{0} et {1} ont tous deux le $id {2}. N’en envoyez qu’un.',
  'A schema can have up to {0} columns.': 'Un schéma peut avoir jusqu’à {0} colonnes.',
  'Seconds that a shared cache may keep what is public':
    'Secondes pendant lesquelles un cache partagé peut garder ce qui est public',
  'Origins of images and audio, separated by spaces':
    'Origines des images et des sons, séparées par des espaces',
  'The server is shutting down.': 'Le serveur est en train de s’arrêter.',
  'The URL must start with http:// or https://, and have no user or password.':
    'L’URL doit commencer par http:// ou https://, sans utilisateur ni mot de passe.',
  'A URL can have at most {0} characters.': 'Une URL peut compter au plus {0} caractères.',
  '{0} is not a public address, and --webhook-hosts does not list it.':
    '{0} n’est pas une adresse publique et ne figure pas dans --webhook-hosts.',
  '“events” must be one or more of {0}.': '« events » doit contenir une ou plusieurs valeurs parmi {0}.',
  'This webhook has already been made.': 'Ce webhook a déjà été créé.',
  'The provider did not confirm your sign-in: {0}':
    'Le fournisseur d’identité n’a pas confirmé votre connexion : {0}',
  'The access token is not valid here: {0}': 'Le jeton d’accès n’est pas valable ici : {0}',
  'Single sign-on does not work at the moment. Try again soon, or tell an administrator.':
    'L’authentification unique ne fonctionne pas pour le moment. Réessayez bientôt ou prévenez un administrateur.',
  'You can have at most {0} jobs running. Wait for one, or cancel it.':
    'Vous pouvez avoir au plus {0} tâches en cours. Attendez la fin de l’une d’elles, ou annulez-la.',
  'Only the decider may unpublish a document.': 'Seul le décideur peut dépublier un document.',
  'This document is not published.': 'Ce document n’est pas publié.',
  "Only an administrator or the schema's decider may release.":
    'Seul un administrateur ou le décideur du schéma peut créer une édition.',
  'This schema already has a release “{0}”.': 'Ce schéma a déjà une édition « {0} ».',
  'A final is migrated only when you ask for that.':
    'Une version finale n’est migrée que si vous le demandez.',
  'The migration would make the protected value {0} the whole document.':
    'La migration ferait de la valeur protégée {0} le document entier.',
  'A role cannot both have a line and be a reader.':
    'Un rôle ne peut pas à la fois avoir une ligne et être lecteur.',
  'Claim lifetime, in seconds': 'Durée d’une réservation, en secondes',
  'Only an administrator may import without a “role”.': 'Seul un administrateur peut importer sans « role ».',
  'The document “{0}” exists with other content. An import changes one only with “role”.':
    'Le document « {0} » existe avec un autre contenu. Un import ne le modifie qu’avec « role ».',
  'There is no document “{0}” that you may see, and only an administrator may add one.':
    'Il n’y a pas de document « {0} » que vous puissiez voir, et seul un administrateur peut en ajouter un.',
  'The record has no text or number at {0} to name the document. Point “name” elsewhere, or ask for “generateNames”.':
    'L’entrée n’a ni texte ni nombre à {0} pour nommer le document. Faites pointer « name » ailleurs, ou demandez « generateNames ».',
  '“{0}” can be {1} or {2}. Set “decimal” to point or comma.':
    '« {0} » peut être {1} ou {2}. Réglez « decimal » sur point ou comma.',
  '“{0}” is not a date. Write it as in 2026-04-23.':
    '« {0} » n’est pas une date. Écrivez-la comme 2026-04-23.',
  '“{0}” can be {1} or {2}. Set “dateOrder” to dmy or mdy.':
    '« {0} » peut être {1} ou {2}. Réglez « dateOrder » sur dmy ou mdy.',
  '“{0}” has a time of day, where only a date is wanted.':
    '« {0} » comporte une heure, alors que seule une date est attendue.',
  '“{0}” falls in a change of the clocks. Write it with its offset, such as +01:00.':
    '« {0} » tombe pendant un changement d’heure. Écrivez-la avec son décalage, tel que +01:00.',
  '“{0}” has no time zone. Set “timeZone”, such as UTC or Europe/Paris.':
    '« {0} » n’a pas de fuseau horaire. Indiquez « timeZone », tel que UTC ou Europe/Paris.',
  'The formula has no result ({0}). Correct it, and save the file again.':
    'La formule n’a pas de résultat ({0}). Corrigez-la et enregistrez de nouveau le fichier.',
  'The spreadsheet may have changed the digits of {0}. Format the cell as text, and enter it again.':
    'Le tableur a peut-être modifié les chiffres de {0}. Mettez la cellule au format texte et saisissez-la de nouveau.',
  '“{0}” is not a number.': '« {0} » n’est pas un nombre.',
  '“{0}” is neither true nor false.': '« {0} » n’est ni vrai ni faux.',
  '“{0}” is not a JSON array or object, such as ["a", "b"].':
    '« {0} » n’est pas un tableau ou un objet JSON, tel que ["a", "b"].',
  'The cell must be empty.': 'La cellule doit être vide.',
  'The value was too long for a cell, and was cut. Change it in another format.':
    'La valeur était trop longue pour une cellule et a été tronquée. Modifiez-la dans un autre format.',
  'A sheet can have at most {0} columns.': 'Une feuille peut avoir au plus {0} colonnes.',
  'The columns {0} and {1} both hold {2}. Remove or rename one.':
    'Les colonnes {0} et {1} contiennent toutes deux {2}. Supprimez ou renommez l’une d’elles.',
  'A quotation mark in row {0} is not closed. The file may have been cut off.':
    'Un guillemet de la ligne {0} n’est pas fermé. Le fichier a peut-être été tronqué.',
  'Row {0} has more than {1} characters.': 'La ligne {0} a plus de {1} caractères.',
  'The file is not valid {0}. Save it as UTF-8, or name its “encoding”, such as windows-1250.':
    'Le fichier n’est pas du {0} valide. Enregistrez-le en UTF-8, ou indiquez son « encoding », tel que windows-1250.',
  'The file has no rows.': 'Le fichier n’a aucune ligne.',
  'Row {0} is empty, so it cannot be the header.':
    'La ligne {0} est vide et ne peut donc pas être l’en-tête.',
  'Cell {0}: {1}': 'Cellule {0} : {1}',
  'The row has more cells than the header.': 'La ligne a plus de cellules que l’en-tête.',
  'The name is missing. Fill it in, or ask for “generateNames”.':
    'Le nom manque. Renseignez-le, ou demandez « generateNames ».',
  'A value and its members cannot both be given. Empty one or the other.':
    'Une valeur et ses membres ne peuvent pas être donnés ensemble. Videz l’une ou les autres.',
  'This column must stay as the export wrote it: JSON with further columns.':
    'Cette colonne doit rester telle que l’export l’a écrite : du JSON avec les colonnes supplémentaires.',
  '“{0}” is not a time zone, such as UTC, Europe/Paris or +01:00.':
    '« {0} » n’est pas un fuseau horaire, tel que UTC, Europe/Paris ou +01:00.',
  "No column holds the documents' names. Ask for “generateNames”, or set “name” to one of: {0}.":
    'Aucune colonne ne contient les noms des documents. Demandez « generateNames », ou choisissez « name » parmi : {0}.',
  'No column matches a property of the schema. The headers are: {0}.':
    'Aucune colonne ne correspond à une propriété du schéma. Les en-têtes sont : {0}.',
  'These cells differ only as a spreadsheet respells a value, such as 7 for 007, and changed nothing: {0}. To make such a change, use xlsx.':
    'Ces cellules ne diffèrent que par la façon dont un tableur réécrit une valeur, comme 7 pour 007, et n’ont rien changé : {0}. Pour faire une telle modification, utilisez xlsx.',
  'The file is not UTF-8, and was read as Windows-1252. If that is wrong, name its “encoding”.':
    'Le fichier n’est pas en UTF-8 et a été lu en Windows-1252. Si c’est une erreur, indiquez son « encoding ».',
  'Only the sheet “{0}” was read. With “sheet”, choose another: {1}.':
    'Seule la feuille « {0} » a été lue. Choisissez-en une autre avec « sheet » : {1}.',
  'Row {0} was taken as the header, and the rows above it were left out. If that is wrong, set “headerRow”.':
    'La ligne {0} a été prise pour l’en-tête, et celles du dessus ont été écartées. Si c’est une erreur, indiquez « headerRow ».',
  'These columns match nothing in the schema, and were ignored: {0}.':
    'Ces colonnes ne correspondent à rien dans le schéma et ont été ignorées : {0}.',
  'Some rows have fewer cells than the header, the first being row {0}. Check that no cell has slipped.':
    'Certaines lignes ont moins de cellules que l’en-tête, à commencer par la ligne {0}. Vérifiez qu’aucune cellule n’a glissé.',
  'Cells are merged, as in {0}. Only the first cell of such a range has its value.':
    'Des cellules sont fusionnées, comme {0}. Seule la première cellule d’une telle plage a sa valeur.',
  'The workbook has no sheet “{0}”. It has: {1}.':
    'Le classeur n’a pas de feuille « {0} ». Il contient : {1}.',
  'The file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.':
    'Le fichier est endommagé ou n’est pas un classeur xlsx. Enregistrez-le de nouveau en xlsx ou en CSV.',
  'The workbook is too large once it is unpacked. Split it, or save it as CSV.':
    'Le classeur est trop grand une fois décompressé. Scindez-le ou enregistrez-le en CSV.',
  "This record's “revision” is not one of this document's. Export it again, or remove the “revision” to save it regardless.":
    'La « revision » de cette entrée n’appartient pas à ce document. Exportez-la de nouveau, ou retirez « revision » pour l’enregistrer malgré tout.',
  'The line “{0}” has changed since this record was exported. Export it again, and repeat your change.':
    'La ligne « {0} » a changé depuis l’export de cette entrée. Exportez-la de nouveau et refaites votre modification.',
  'This document has no line “{0}” that you may see.':
    'Ce document n’a pas de ligne « {0} » que vous puissiez voir.',
  'A claim can last between 1 and {0} seconds.': 'Une réservation peut durer de 1 à {0} secondes.',
  'You can claim only a line that you can save in.':
    'Vous ne pouvez réserver qu’une ligne dans laquelle vous pouvez enregistrer.',
  'Somebody else holds this line. You can still save in it.':
    'Quelqu’un d’autre a réservé cette ligne. Vous pouvez tout de même y enregistrer.',
  'You have taken another line of this document, and one person may work in only one.':
    'Vous avez pris une autre ligne de ce document, et une personne ne peut travailler que dans une seule.',
  'There is no document “{0}”, but there is “{1}”. A spreadsheet may have respelled the name, which an export as xlsx prevents.':
    'Il n’y a pas de document « {0} », mais il y a « {1} ». Un tableur a peut-être réécrit le nom, ce qu’un export en xlsx évite.',
  'Row {0} looks like a total or a remark, and was left out. If it is a record, move it up.':
    'La ligne {0} ressemble à un total ou à une remarque, et a été écartée. Si c’est une entrée, remontez-la.',
  "Too many values lie under very long keys for each one's pointer to be listed.":
    'Trop de valeurs se trouvent sous des clés très longues pour que le pointeur de chacune soit listé.',
};
