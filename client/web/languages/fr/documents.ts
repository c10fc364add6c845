import type { Catalogue } from '../../../../language/phrase.ts';

/** Saving, comments, review and history, in French. The translations are model-made. */
export const documents: Catalogue = {
  'Comments on {0}: {1}': 'Commentaires sur {0} : {1}',
  'Comment on {0}': 'Commenter {0}',
  'Write a comment': 'Écrire un commentaire',
  Comment: 'Commentaire',
  Comments: 'Commentaires',
  'Resolved: {0}': 'Résolus : {0}',
  'None yet. To comment on one field, use the speech bubble beside it.':
    'Aucun pour l’instant. Pour commenter un champ, utilisez la bulle à côté de celui-ci.',
  'Comment on the whole document': 'Commenter tout le document',
  'Delete this comment': 'Supprimer ce commentaire',
  'Write a reply': 'Écrire une réponse',
  Send: 'Envoyer',
  Cancel: 'Annuler',
  Reply: 'Répondre',
  Resolve: 'Résoudre',
  Unresolve: 'Rouvrir',
  Edit: 'Modifier',
  Review: 'Relecture',
  History: 'Historique',
  Documents: 'Documents',
  'Views of this document': 'Vues de ce document',
  'And {0} more.': 'Et {0} de plus.',
  'Reopened {0}.': 'Ligne {0} rouverte.',
  'Sent back to {0}.': 'Renvoyé à {0}.',
  Reopen: 'Rouvrir',
  'Send back': 'Renvoyer',
  'Reopen {0}': 'Rouvrir {0}',
  'Send back to {0}': 'Renvoyer à {0}',
  'The line can then be edited again. Its final stays in the history.':
    'La ligne sera de nouveau modifiable. Sa version finale reste dans l’historique.',
  'What should change?': 'Que faut-il changer ?',
  'Saved the final of {0}.': 'Version finale de {0} enregistrée.',
  'Saved {0} of {1}.': 'Révision {0} de {1} enregistrée.',
  'Ctrl+S': 'Ctrl+S',
  'Save…': 'Enregistrer…',
  'Keep editing': 'Continuer à modifier',
  'Save as final': 'Enregistrer comme version finale',
  'Save as {0}': 'Enregistrer comme {0}',
  'Save {0} of {1}': 'Enregistrer {0} de {1}',
  'The schema does not allow this content. Fix these problems before you save.':
    'Le schéma n’autorise pas ce contenu. Corrigez ces problèmes avant d’enregistrer.',
  Message: 'Message',
  'What changed, and why? (optional)': 'Qu’est-ce qui a changé, et pourquoi ? (facultatif)',
  'Mark as final': 'Marquer comme version finale',
  'A final line takes no more saves until it is reopened.':
    'Une ligne finalisée n’accepte plus d’enregistrement tant qu’elle n’est pas rouverte.',
  'Changes since {0}': 'Modifications depuis {0}',
  'The server cannot be reached. Your work is kept in this browser, so try again when it is back.':
    'Le serveur est injoignable. Votre travail est conservé dans ce navigateur : réessayez à son retour.',
  'Back to my version': 'Revenir à ma version',
  'Somebody saved first. Nothing is lost: your changes are combined with theirs below.':
    'Quelqu’un a enregistré avant vous. Rien n’est perdu : vos modifications sont fusionnées avec les siennes ci-dessous.',
  'A field holds an unfinished value. Complete it, or clear it.':
    'Un champ contient une valeur incomplète. Complétez-la ou effacez-la.',
  'Open my own line': 'Ouvrir ma ligne',
  "This role's work is not open to you": 'Le travail de ce rôle ne vous est pas accessible',
  'It may be hidden until the document is final, or the role may have been removed.':
    'Il est peut-être masqué jusqu’à la version finale du document, ou le rôle a été retiré.',
  Role: 'Rôle',
  'This line is final. It can be edited again once it is reopened.':
    'Cette ligne est finalisée. Elle sera de nouveau modifiable une fois rouverte.',
  'Edit as {0}': 'Modifier en tant que {0}',
  'You can read the work of {0} and comment on it, but not change it.':
    'Vous pouvez lire et commenter le travail de {0}, mais pas le modifier.',
  'This shows your unsaved changes. They are kept until the line can be edited again.':
    'Voici vos modifications non enregistrées. Elles sont conservées jusqu’à ce que la ligne redevienne modifiable.',
  'Merge now': 'Fusionner maintenant',
  '{0} saved {1} while you were editing. Your changes are safe.':
    '{0} a enregistré {1} pendant que vous travailliez. Vos modifications sont conservées.',
  'Open the newest': 'Ouvrir la plus récente',
  'You are starting from {0}. A save adds a revision after {1}, which stays in the history.':
    'Vous partez de {0}. L’enregistrement ajoutera une révision après {1}, qui reste dans l’historique.',
  'This is {0}, not the newest revision.': 'Vous voyez {0}, qui n’est pas la dernière révision.',
  'Open them': 'Les ouvrir',
  'You have unsaved changes to another revision of this line.':
    'Vous avez des modifications non enregistrées sur une autre révision de cette ligne.',
  'This browser has no room to keep your changes. Save before you close or reload the page.':
    'Ce navigateur n’a plus de place pour vos modifications. Enregistrez avant de fermer ou de recharger la page.',
  'No unsaved changes': 'Aucune modification à enregistrer',
  'Unsaved merge': 'Fusion non enregistrée',
  'Unsaved changes': 'Modifications non enregistrées',
  'Keep them': 'Les garder',
  'Discard them': 'Les abandonner',
  Discard: 'Abandonner',
  'Discard your changes?': 'Abandonner vos modifications ?',
  'They have not been saved, and cannot be brought back.':
    'Elles n’ont pas été enregistrées et ne pourront pas être récupérées.',
  Field: 'Champ',
  Value: 'Valeur',
  'Set in': 'Définie dans',
  Revisions: 'Révisions',
  Changes: 'Modifications',
  'Who set what': 'Qui a défini quoi',
  'Start again from here': 'Repartir d’ici',
  'Start from here as {0}': 'Partir d’ici en tant que {0}',
  'Merged: {0}': 'Fusion de : {0}',
  'About this revision': 'À propos de cette révision',
  'Compared with': 'Comparée à',
  'The revision that it started from': 'Sa révision de départ',
  'A revision on another page': 'Une révision d’une autre page',
  'The document began here': 'Le document a commencé ici',
  'Choose a revision to compare it with.': 'Choisissez une révision à laquelle la comparer.',
  Base: 'Base',
  'before the edits': 'avant les modifications',
  Settled: 'Résolu',
  Open: 'À résoudre',
  'Your value': 'Votre valeur',
  'Click a version or press its number. E types another value, and ↑ ↓ move on.':
    'Cliquez sur une variante ou tapez son numéro. E permet de saisir une autre valeur, ↑ ↓ de changer de conflit.',
  '1 conflict to settle': '1 conflit à résoudre',
  '{0} conflicts to settle': '{0} conflits à résoudre',
  'The result cannot be saved as it is. Choose differently, or edit the result.':
    'Le résultat ne peut pas être enregistré tel quel. Faites d’autres choix ou modifiez-le.',
  'Settle every conflict before you save.': 'Résolvez tous les conflits avant d’enregistrer.',
  'No open conflicts': 'Aucun conflit à résoudre',
  'Edit the result': 'Modifier le résultat',
  'Enter uses it, and Shift+Enter starts a new line.': 'Entrée valide la saisie, Maj+Entrée va à la ligne.',
  'Use this value': 'Utiliser cette valeur',
  'You have unsaved changes in the editor, which are not part of this merge.':
    'Vous avez dans l’éditeur des modifications non enregistrées, qui ne font pas partie de cette fusion.',
  'Go to my work': 'Aller à mon travail',
  'See the final': 'Voir la version finale',
  'This document is final': 'Ce document est finalisé',
  'Nothing for you to review': 'Vous n’avez rien à relire',
  'No editor has saved yet. Their work appears here as soon as they do.':
    'Aucun rédacteur n’a encore enregistré. Leur travail s’affichera ici dès que ce sera fait.',
  "Only the role that decides on this document can merge the editors' work.":
    'Seul le rôle décideur de ce document peut fusionner le travail des rédacteurs.',
  Editors: 'Rédacteurs',
  'Your changes': 'Vos modifications',
  'Already merged': 'Déjà fusionné',
  'These changes do not conflict, so they are in the result.':
    'Ces modifications ne sont pas en conflit : elles figurent donc dans le résultat.',
  Result: 'Résultat',
  'Show the whole versions side by side': 'Afficher les variantes complètes côte à côte',
  '{0} sent this back.': '{0} a renvoyé ce travail.',
  'It does not meet the schema yet, which a final must.':
    'Le contenu ne respecte pas encore le schéma, ce qu’une version finale doit faire.',
  '“{0}” is no longer published.': '« {0} » n’est plus publié.',
  'Releases keep it, and its next final publishes it again.':
    'Les éditions le conservent, et sa prochaine version finale le publie à nouveau.',
  Unpublish: 'Dépublier',
  'What is published': 'Ce qui est publié',
  'Readers and applications get this final.':
    'Les lecteurs et les applications reçoivent cette version finale.',
  'The document is open again. Readers and applications get this earlier final until the next one.':
    'Le document est rouvert. Les lecteurs et les applications reçoivent cette ancienne version finale jusqu’à la prochaine.',
  'Not published': 'Non publié',
  'Published…': 'Publié…',
  'Passage by passage': 'Passage par passage',
  'Another value': 'Autre valeur',
  'Nobody chose:': 'Personne n’a choisi :',
  'Show more ({0} folded)': 'Afficher plus (repliés : {0})',
  'Change rejected': 'Modification rejetée',
  'You can save this as unfinished work. A final must be free of these problems.':
    'Vous pouvez l’enregistrer comme travail inachevé. Une version finale doit être exempte de ces problèmes.',
  Reordered: 'Réordonné',
  Rejected: 'Rejeté',
  'Take the change to {0}': 'Accepter la modification de {0}',
  'Reject the change to {0}': 'Rejeter la modification de {0}',
  'Take it': 'Accepter',
  Reject: 'Rejeter',
  'Passage {0}': 'Passage {0}',
  'Show the unchanged text': 'Afficher le texte inchangé',
  'Finish and next': 'Terminer et continuer',
  'Save as final without it': 'Finaliser sans ce travail',
  'Review it': 'Le relire',
  'This final leaves out the newest work of {0}.':
    'Cette version finale omet le travail le plus récent de {0}.',
  'Your choices may carry protected values. To edit the result, save it as unfinished work first.':
    'Vos choix peuvent porter des valeurs protégées. Pour modifier le résultat, enregistrez-le d’abord comme travail inachevé.',
  'You typed before the next document was shown, so those keys were ignored.':
    'Vous avez tapé avant l’affichage du document suivant ; ces touches ont donc été ignorées.',
};
