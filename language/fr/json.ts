import type { Catalogue } from '../phrase.ts';

/** What json/ says, on the server and in the workbench alike, in French. The translations are model-made. */
export const json: Catalogue = {
  'The encoding {0} is not supported. Save the file as UTF-8.':
    'L’encodage {0} n’est pas pris en charge. Enregistrez le fichier en UTF-8.',
  'The text ends in the middle of a {0} character. It may have been cut off.':
    'Le texte s’arrête au milieu d’un caractère {0}. Il est peut-être tronqué.',
  'The bytes here are not valid {0}. Save the file as UTF-8, or declare its charset.':
    'Ces octets ne sont pas valides en {0}. Enregistrez le fichier en UTF-8 ou déclarez son jeu de caractères.',
  'The text ends too early. It may have been cut off.':
    'Le texte s’arrête trop tôt. Il est peut-être tronqué.',
  'This is a Markdown code fence. Remove the lines of backticks.':
    'Ceci délimite un bloc de code Markdown. Supprimez les lignes d’accents graves.',
  'Curly quotes are not JSON. Use straight double quotes (").':
    'JSON n’admet pas les guillemets typographiques. Utilisez des guillemets droits (").',
  'Single quotes are not JSON. Use double quotes (").':
    'JSON n’admet pas les guillemets simples. Utilisez des guillemets doubles (").',
  'A comment cannot start with # in JSON. Use // instead.':
    'En JSON, un commentaire ne peut pas commencer par #. Utilisez plutôt //.',
  'This is a conflict marker left by a version control system.':
    'Ceci est un marqueur de conflit laissé par un gestionnaire de versions.',
  'The invisible character {0} is not allowed here. Remove it.':
    'Le caractère invisible {0} n’est pas autorisé ici. Supprimez-le.',
  'Expected a value, but found {0}.': 'Une valeur est attendue à la place de {0}.',
  '{0} is not JSON. Write true, false or null, in lower case.':
    '{0} n’est pas du JSON. Écrivez true, false ou null, en minuscules.',
  '{0} is not a JSON number. Write it like 7, -0.5 or 1e3, or quote it.':
    '{0} n’est pas un nombre JSON. Écrivez-le comme 7, -0.5 ou 1e3, ou entre guillemets.',
  '{0} is not a JSON value. Text needs double quotes.':
    '{0} n’est pas une valeur JSON. Le texte s’écrit entre guillemets doubles.',
  '{0} is not a JSON number. Use null or a string.':
    '{0} n’est pas un nombre JSON. Utilisez null ou une chaîne.',
  'The key "{0}" appears twice in one object.': 'La clé « {0} » figure deux fois dans le même objet.',
  '{0} is not a valid escape. For a backslash, write two of them.':
    '{0} n’est pas un échappement valide. Pour une barre oblique inverse, doublez-la.',
  'The control character {0} must be escaped in a string.':
    'Le caractère de contrôle {0} doit être échappé dans une chaîne.',
  'This string is not closed. Curly quotes do not close one: use a straight double quote (").':
    'Cette chaîne n’est pas fermée. Un guillemet typographique ne la ferme pas : utilisez un guillemet droit (").',
  'This string is not closed before the end of its line.':
    'Cette chaîne n’est pas fermée avant la fin de sa ligne.',
  'The whole content cannot be removed.': 'Le contenu entier ne peut pas être supprimé.',
  'The patch copies more than {0} characters.': 'Le patch copie plus de {0} caractères.',
  'The patch is too much work. Send it in parts.':
    'Le patch est trop lourd à appliquer. Envoyez-le en plusieurs parties.',
  'The patch names {0}, but the content has no such place.':
    'Le patch désigne {0}, mais cet emplacement n’existe pas dans le contenu.',
  'Line {0}, column {1}: {2}': 'Ligne {0}, colonne {1} : {2}',
  'The content is nested more than {0} levels deep.': 'Le contenu est imbriqué sur plus de {0} niveaux.',
  'Your role cannot write at "{0}".': 'Votre rôle ne peut pas écrire dans « {0} ».',
  '"{0}" holds values that are hidden from your role, so it must stay.':
    '« {0} » contient des valeurs masquées pour votre rôle et doit donc rester.',
  'This change at "{0}" would move values that are hidden from your role.':
    'Cette modification de « {0} » déplacerait des valeurs masquées pour votre rôle.',
  'The item "{0}" holds hidden values, and it is unclear whether you deleted it or changed it. Save one change at a time.':
    'L’élément « {0} » contient des valeurs masquées, et il est impossible de savoir si vous l’avez supprimé ou modifié. Enregistrez une modification à la fois.',
  'The conflict at "{0}" has no such side.': 'Le conflit sur « {0} » ne propose pas cette variante.',
  'The text is empty. Expected a JSON value.': 'Le texte est vide. Une valeur JSON est attendue.',
  'There is more text after the end of the JSON value.': 'Il reste du texte après la fin de la valeur JSON.',
  'The content has too many values to be held in memory.':
    'Le contenu a trop de valeurs pour tenir en mémoire.',
  'Expected a key in double quotes.': 'Une clé entre guillemets doubles est attendue.',
  'Expected a colon after the key.': 'Un deux-points est attendu après la clé.',
  'Expected a comma or a closing {0} here.': 'Une virgule ou le signe fermant {0} est attendu ici.',
  'A JSON Patch must be an array of operations.': 'Un JSON Patch doit être un tableau d’opérations.',
  'Operation {0} must be an object.': 'L’opération {0} doit être un objet.',
  'Operation {0} needs a JSON Pointer, such as /items/0, as its "{1}".':
    'L’opération {0} demande un JSON Pointer, comme /items/0, dans « {1} ».',
  'Operation {0} needs a "value".': 'Il manque « value » dans l’opération {0}.',
  'Operation {0} moves a value into itself.': 'L’opération {0} déplace une valeur à l’intérieur d’elle-même.',
  'The "op" of operation {0} must be add, remove, replace, move, copy or test.':
    'Dans l’opération {0}, « op » doit valoir add, remove, replace, move, copy ou test.',
  'The value at "{0}" is not what the patch tests for.':
    'La valeur de « {0} » n’est pas celle que teste le patch.',
  'A {0} is not a JSON value.': 'Une valeur de type {0} n’est pas une valeur JSON.',
  '"{0}" is not a JSON Pointer. It must be empty or start with a slash.':
    '« {0} » n’est pas un JSON Pointer. Il doit être vide ou commencer par une barre oblique.',
  '"{0}" is not a JSON Pointer. Write a tilde in a key as ~0.':
    '« {0} » n’est pas un JSON Pointer. Dans une clé, le tilde s’écrit ~0.',
  'There is no value at {0}.': 'Il n’y a pas de valeur à l’emplacement {0}.',
  'This YAML has too many values. Send it as JSON.': 'Ce YAML a trop de valeurs. Envoyez-le en JSON.',
  'The text is empty. Expected a YAML value.': 'Le texte est vide. Une valeur YAML est attendue.',
  'A key must be plain text in JSON.': 'En JSON, une clé doit être du texte simple.',
  'The alias *{0} names no value that ends before it.':
    'L’alias *{0} ne désigne aucune valeur terminée avant lui.',
  'The aliases expand to more than {0} characters.':
    'Une fois développés, les alias dépassent {0} caractères.',
  'A second YAML document starts here. Send one.':
    'Un second document YAML commence ici. N’en envoyez qu’un.',
  'YAML is indented with spaces, not tabs.': 'Le YAML s’indente avec des espaces, pas des tabulations.',
  'A no-break space does not count as a space in YAML.':
    'En YAML, une espace insécable ne compte pas comme une espace.',
  'This is not YAML that JSON can hold: {0}': 'Ce YAML ne peut pas être représenté en JSON : {0}',
  "This change cannot be written without losing the file's layout.":
    'Cette modification ne peut pas être écrite sans perdre la mise en forme du fichier.',
  '{0} was read as text, as YAML 1.2 reads it.': '{0} a été lu comme du texte, comme le veut YAML 1.2.',
  '{0} was read as {1}. Put it in quotes to keep it as text.':
    '{0} a été lu comme {1}. Mettez-le entre guillemets pour le garder comme texte.',
  'More values were changed in such ways: {0}.': 'Autres valeurs modifiées de cette façon : {0}.',
  'Only mappings can be merged with <<.': 'Seuls des objets peuvent être fusionnés avec <<.',
  'JSON cannot hold this value as a {0}.': 'JSON ne peut pas contenir cette valeur en tant que {0}.',
  'The tag {0} has no meaning in JSON. Remove it.': 'La balise {0} n’a pas de sens en JSON. Supprimez-la.',
};
