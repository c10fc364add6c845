import type { Catalogue } from '../../../language/phrase.ts';

/** What validation says about content and schemas, in French. The translations are model-made. */
export const validation: Catalogue = {
  'A schema must be an object, true or false.': 'Un schéma doit être un objet, true ou false.',
  'an array': 'un tableau',
  'a boolean': 'un booléen',
  'a whole number': 'un nombre entier',
  null: 'null',
  'a number': 'un nombre',
  'an object': 'un objet',
  'a string': 'une chaîne',
  'No value is allowed here.': 'Aucune valeur n’est autorisée ici.',
  'Expected {0}.': 'Valeur attendue : {0}.',
  '{0}, {1}': '{0}, {1}',
  'Expected {0} or {1}.': 'Valeur attendue : {0} ou {1}.',
  'Expected one of the values that the schema lists, such as {0}.':
    'Valeur attendue : l’une de celles qu’énumère le schéma, comme {0}.',
  'The schema {0} cannot be used at {1}. {2}': 'Le schéma {0} n’est pas utilisable à l’emplacement {1}. {2}',
  'This leads back to itself without moving on in the content, so checking would never end.':
    'Ceci renvoie à soi-même sans avancer dans le contenu : la vérification ne finirait jamais.',
  'Expected at least one item.': 'Il faut au moins un élément.',
  'Expected at least {0} items.': 'Il faut au moins {0} éléments.',
  'Expected at most one item.': 'Il faut au plus un élément.',
  'Expected at most {0} items.': 'Il faut au plus {0} éléments.',
  'This item repeats an earlier one.': 'Cet élément en répète un précédent.',
  'Draft 2020-12 calls a list of item schemas prefixItems. Rename it, or name an older draft in $schema.':
    'Dans le draft 2020-12, une liste de schémas d’éléments s’appelle prefixItems. Renommez-la ou indiquez un draft antérieur dans $schema.',
  'No item is allowed here.': 'Aucun élément n’est autorisé ici.',
  'Too many items match {0}; the most allowed is {1}.':
    'Trop d’éléments correspondent à {0} ; le maximum est de {1}.',
  'Expected an item that matches {0}.': 'Il faut un élément qui corresponde à {0}.',
  'Expected at least {0} items that match {1}.': 'Il faut au moins {0} éléments qui correspondent à {1}.',
  'This must match exactly one alternative, but matches both {0} and {1}.':
    'La valeur doit correspondre à une seule possibilité, mais correspond à la fois à {0} et à {1}.',
  'This must not match {0}.': 'La valeur ne doit pas correspondre à {0}.',
  'The property {0} is not allowed here.': 'La propriété {0} n’est pas autorisée ici.',
  'The properties {0} are not allowed together.': 'Les propriétés {0} ne sont pas autorisées ensemble.',
  'Expected {0} or more.': 'La valeur doit être supérieure ou égale à {0}.',
  'Expected {0} or less.': 'La valeur doit être inférieure ou égale à {0}.',
  'Expected more than {0}.': 'La valeur doit être supérieure à {0}.',
  'Expected less than {0}.': 'La valeur doit être inférieure à {0}.',
  'Expected a multiple of {0}.': 'La valeur doit être un multiple de {0}.',
  'Expected at least one property.': 'Il faut au moins une propriété.',
  'Expected at least {0} properties.': 'Il faut au moins {0} propriétés.',
  'Expected at most one property.': 'Il faut au plus une propriété.',
  'Expected at most {0} properties.': 'Il faut au plus {0} propriétés.',
  'The property {0} is missing.': 'Il manque la propriété {0}.',
  'The property {0} is required when {1} is present.':
    'La propriété {0} est obligatoire lorsque {1} est présente.',
  'This property is not allowed.': 'Cette propriété n’est pas autorisée.',
  "This property's name is not allowed. {0}": 'Le nom de cette propriété n’est pas autorisé. {0}',
  'The reference {0} leads to nothing in this schema.': 'La référence {0} ne mène à rien dans ce schéma.',
  'Expected a string.': 'Une chaîne est attendue.',
  'Expected true or false.': 'Valeur attendue : true ou false.',
  'Expected a number.': 'Un nombre est attendu.',
  'Expected a whole number that is not negative.': 'Un nombre entier positif ou nul est attendu.',
  'Expected an array.': 'Un tableau est attendu.',
  'Expected an object.': 'Un objet est attendu.',
  '{0} is not a valid regular expression.': '{0} n’est pas une expression régulière valide.',
  'This must not be empty.': 'La valeur ne doit pas être vide.',
  'Expected at least {0} characters.': 'Il faut au moins {0} caractères.',
  'Expected at most one character.': 'Il faut au plus un caractère.',
  'Expected at most {0} characters.': 'Il faut au plus {0} caractères.',
  'Expected text that matches the pattern {0}.': 'Le texte doit correspondre au motif {0}.',
  'Expected text in the format {0}, such as {1}.': 'Le texte doit être au format {0}, comme {1}.',
  'A type must be one of {0}.': 'Un type doit être l’un de ceux-ci : {0}.',
  'The dialect {0} is unknown. Use draft 4, 6, 7, 2019-09 or 2020-12, or store its metaschema first.':
    'Le dialecte {0} est inconnu. Utilisez le draft 4, 6, 7, 2019-09 ou 2020-12, ou enregistrez d’abord son métaschéma.',
  'The dialect {0} requires the unknown vocabulary {1}.': 'Le dialecte {0} exige le vocabulaire inconnu {1}.',
  "This value cannot be checked, because the schema's references go round in an endless loop here.":
    'Cette valeur ne peut pas être vérifiée, car les références du schéma tournent ici en boucle sans fin.',
  'A schema can use at most {0} others.': 'Un schéma peut en utiliser au plus {0} autres.',
  'The reference {0} leads to nothing. Send the file that it names along, or store that schema first: references are never fetched.':
    'La référence {0} ne mène à rien. Joignez le fichier qu’elle désigne, ou enregistrez d’abord ce schéma : les références ne sont jamais téléchargées.',
  'The reference {0} leads to nothing in the schema that it names.':
    'La référence {0} ne mène à rien dans le schéma qu’elle désigne.',
  'The flags {0} cannot be used here. Only i, m, s and x can, at the start of the pattern.':
    'Les options {0} ne sont pas utilisables ici. Seules i, m, s et x le sont, au début du motif.',
  "JSON Schema's patterns have no atomic group, such as {0}. Use (?: instead.":
    'Les motifs de JSON Schema n’ont pas de groupe atomique, tel que {0}. Utilisez plutôt (?: ici.',
  "JSON Schema's patterns have no possessive quantifier, such as {0}. Leave out its last +.":
    'Les motifs de JSON Schema n’ont pas de quantificateur possessif, tel que {0}. Retirez son dernier +.',
  '{0} is a count in some dialects and plain text in others. Write a count like {0,3}, or escape the brace.':
    '{0} est une répétition dans certains dialectes et du simple texte dans d’autres. Écrivez une répétition comme {0,3}, ou échappez l’accolade.',
  'The POSIX class {0} works only within brackets. Write [{1}].':
    'La classe POSIX {0} ne fonctionne qu’entre crochets. Écrivez [{1}].',
  '{0} is a whole class in some dialects and the start of one in others. Escape the ] with a backslash.':
    '{0} est une classe entière dans certains dialectes et le début d’une classe dans d’autres. Échappez le ] par une barre oblique inverse.',
  '{0} belongs to another dialect of regular expressions. Write it as ECMA-262 does, which JSON Schema uses.':
    '{0} appartient à un autre dialecte d’expressions régulières. Écrivez-le selon ECMA-262, qu’utilise JSON Schema.',
  "JSON Schema's patterns cannot nest, intersect or subtract classes, as in {0}. List the characters, or escape the brackets.":
    'Les motifs de JSON Schema ne peuvent ni imbriquer, ni croiser, ni soustraire des classes, comme dans {0}. Énumérez les caractères, ou échappez les crochets.',
};
