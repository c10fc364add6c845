import type { Catalogue } from '../../../language/phrase.ts';

/** What resources say about the requests that they get, in French. The translations are model-made. */
export const requests: Catalogue = {
  'An assignment is named by both “user” and “role”.':
    'Une affectation se désigne à la fois par « user » et par « role ».',
  'Add a comment through the comments of a document or a revision.':
    'Ajoutez un commentaire depuis les commentaires d’un document ou d’une révision.',
  "A document's content changes only through its lines. Save in one of them.":
    'Le contenu d’un document ne change que par ses lignes. Enregistrez dans l’une d’elles.',
  'The schemas {0} each have a “{1}”. Filter by schema, or use the id.':
    'Les schémas {0} ont chacun un document « {1} ». Filtrez par schéma ou utilisez l’identifiant.',
  'Last-Event-ID must be the id of an event, not “{0}”.':
    'Last-Event-ID doit être l’identifiant d’un événement, et non « {0} ».',
  'So many records failed that the rest were not read.':
    'Tant d’entrées ont échoué que les suivantes n’ont pas été lues.',
  '“limit” must be a whole number above 0, not “{0}”.':
    '« limit » doit être un nombre entier supérieur à 0, et non « {0} ».',
  'The address says {0} “{1}”, but the request says “{2}”.':
    'L’adresse indique {0} « {1} », mais la requête indique « {2} ».',
  'This is not a cursor that the server made. Start again from the first page.':
    'Ce curseur ne vient pas du serveur. Repartez de la première page.',
  '“{0}” must be text.': '« {0} » doit être du texte.',
  '“{0}” is required.': '« {0} » est obligatoire.',
  '“{0}” must be true or false.': '« {0} » doit valoir true ou false.',
  '“{0}” must be a whole number.': '« {0} » doit être un nombre entier.',
  '“{0}” must be a list of text.': '« {0} » doit être une liste de textes.',
  '“{0}” must be an array of objects, each with {1}.':
    '« {0} » doit être un tableau d’objets ayant chacun {1}.',
  'Send the JSON as “content”, or its source as “text”. A bare null or "" goes in “text”.':
    'Envoyez le JSON dans « content », ou sa source dans « text ». Un simple null ou "" va dans « text ».',
  'The query is not percent-encoded UTF-8.':
    'Les paramètres de l’adresse ne sont pas en UTF-8 avec encodage-pourcent.',
  '“{0}” takes only one value.': '« {0} » n’accepte qu’une valeur.',
  '“{0}” must be one of {1}, not “{2}”.': '« {0} » doit prendre l’une des valeurs {1}, et non « {2} ».',
  'Comments were dropped, since JSON has none.':
    'Les commentaires ont été supprimés, car JSON n’en admet pas.',
  'A patch can have at most {0} operations.': 'Un patch est limité à {0} opérations.',
  'The sides disagree here. Choose one, or give a new value.':
    'Les variantes divergent ici. Choisissez-en une ou donnez une nouvelle valeur.',
  'Nothing was saved, because not every conflict is settled.':
    'Rien n’a été enregistré, car il reste des conflits à résoudre.',
  '“{0}” is “{1}” in the body but “{2}” in the address.':
    '« {0} » vaut « {1} » dans le corps, mais « {2} » dans l’adresse.',
  'Send the records as “file” or as “text”.': 'Envoyez les entrées dans « file » ou dans « text ».',
  'This form is too long. Send the records alone, as application/jsonl.':
    'Ce formulaire est trop long. Envoyez les entrées seules, en application/jsonl.',
  'The body has bytes that are not valid in its encoding. Send it as UTF-8.':
    'Le corps contient des octets non valides dans son encodage. Envoyez-le en UTF-8.',
  'Each member of “resolutions” must have either a “choice” or a “value”.':
    'Chaque membre de « resolutions » doit avoir soit « choice », soit « value ».',
  "“resolutions” must be an object whose keys are the conflicts' pointers.":
    '« resolutions » doit être un objet dont les clés sont les pointeurs des conflits.',
  'Somebody saved in this line after you opened it, and this is their work. Send yours with the form, and the two are combined.':
    'Quelqu’un a enregistré dans cette ligne après que vous l’avez ouverte, et voici son travail. Envoyez le vôtre avec le formulaire pour fusionner les deux.',
  '“{0}” exists, and never changes. Save a new revision instead.':
    '« {0} » existe et ne change jamais. Enregistrez plutôt une nouvelle révision.',
  "A rule's access must be “hidden” or “read-only”, not “{0}”.":
    'Dans une règle, access doit valoir « hidden » ou « read-only », et non « {0} ».',
  'Send one file at a time.': 'Envoyez un seul fichier à la fois.',
  'The form has too many fields.': 'Le formulaire a trop de champs.',
  "A save goes to one line's revisions, and this list is not of one line.":
    'On enregistre dans les révisions d’une seule ligne, et cette liste n’est pas celle d’une seule ligne.',
  'A password is changed through the form “password”.':
    'Un mot de passe se change avec le formulaire « password ».',
  'Only a scalar can be had as text/plain. Ask for application/json.':
    'Seule une valeur scalaire est disponible en text/plain. Demandez application/json.',
  'A version never changes and is never removed, since revisions were checked against it. Make a new one.':
    'Une version n’est jamais modifiée ni supprimée, car elle a servi à vérifier des révisions. Créez-en une nouvelle.',
  'The workbench has not been built. Run “npm run build”, then reload.':
    'L’atelier n’a pas été compilé. Lancez « npm run build », puis rechargez la page.',
  '“sort” cannot be read. {0}': '« sort » est illisible. {0}',
  'The field “{0}” cannot be read. {1}': 'Le champ « {0} » est illisible. {1}',
  'The id of what this form was made for': 'L’identifiant de ce que vise ce formulaire',
  'The variable “{0}” was ignored. Send it as a field of the form.':
    'La variable « {0} » a été ignorée. Envoyez-la comme champ du formulaire.',
  'The variable “{0}” is not known here, and was ignored.':
    'La variable « {0} » est inconnue ici et a été ignorée.',
  'The variable “{0}” is not known here, and was ignored. Did you mean “{1}”?':
    'La variable « {0} » est inconnue ici et a été ignorée. Vouliez-vous dire « {1} » ?',
  'In “{0}”, “{1}” is one value, since its comma is written as %2C, and it matches nothing. Did you mean several? Separate them with a bare comma.':
    'Dans « {0} », « {1} » est une seule valeur, car sa virgule est écrite %2C, et elle ne correspond à rien. En vouliez-vous plusieurs ? Séparez-les par une simple virgule.',
  'The field “{0}” is not known here, and was ignored.': 'Le champ « {0} » est inconnu ici et a été ignoré.',
  'The field “{0}” is not known here, and was ignored. Did you mean “{1}”?':
    'Le champ « {0} » est inconnu ici et a été ignoré. Vouliez-vous dire « {1} » ?',
  'Each part of a multipart body needs a well-formed Content-Disposition, with “form-data” and a name.':
    'Chaque partie d’un corps multipart doit avoir un Content-Disposition bien formé, avec « form-data » et un nom.',
  'The part “{0}” is itself {1}. Send each file as a part of its own, under the same name.':
    'La partie « {0} » est elle-même du {1}. Envoyez chaque fichier dans sa propre partie, sous le même nom.',
  'The part “{0}” is not valid {1}.': 'La partie « {0} » n’est pas du {1} valide.',
  'The part “{0}” has the Content-Transfer-Encoding “{1}”, which is not taken. Send it unencoded.':
    'La partie « {0} » a le Content-Transfer-Encoding « {1} », qui n’est pas accepté. Envoyez-la sans encodage.',
  'This still has a tag that If-None-Match names.':
    'Ceci porte encore une étiquette citée dans If-None-Match.',
  'This form was made for something else, which had this name before. Nothing was changed.':
    'Ce formulaire visait autre chose, qui portait ce nom auparavant. Rien n’a été modifié.',
  'The sign-in provider cannot be reached': 'Le fournisseur d’identité est injoignable',
  TSV: 'TSV',
  'Excel workbook': 'Classeur Excel',
  'Several items here are named “{0}”. Use the id of the one that you mean.':
    'Plusieurs éléments s’appellent ici « {0} ». Utilisez l’identifiant de celui que vous voulez.',
  'Working on this content took too much memory, and was stopped.':
    'Le traitement de ce contenu a demandé trop de mémoire et a été arrêté.',
  'Working on this content took too long, and was stopped.':
    'Le traitement de ce contenu a pris trop de temps et a été arrêté.',
};
