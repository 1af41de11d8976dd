# French. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "one: # élément | many: # éléments | other: # éléments"
albums: Albums
breadcrumbs: Vous êtes ici
views: Parcourir
skip: Aller au contenu
feed: Flux
contact: Contact

empty_title: Pas encore de photos
empty_text: Placez des photos et des vidéos dans le dossier source et régénérez le site, ou envoyez-les dans le bucket des photos. Chaque dossier devient un album.
empty_album: Cet album est vide.

pages: Pages
page: Page
previous_page: Page précédente
next_page: Page suivante
undated: Sans date

film: Vidéo
live: Live
play_live: Lire la Live Photo
previous: Précédent
next: Suivant
up: Retour à l’album
close: Fermer
zoom: Zoom
viewer: Visionneuse
details: Détails
more_details: Plus de détails
download: Télécharger
not_shown: Cette image n’a pas pu être chargée.
play_film: Ouvrir la vidéo
file_name: Fichier
share: Partager
link_copied: Lien copié
slideshow: Diaporama
full_screen: Plein écran

select: Sélectionner
selected: "one: # sélectionné | many: # sélectionnés | other: # sélectionnés"
clear: Effacer
done: Terminé
copy_names: Copier les noms
names_copied: Noms copiés
save_to_photos: Enregistrer dans Photos
cancel: Annuler
preparing: Préparation…
part: Partie {part} sur {parts}
next_part: Partie suivante
ready: Prêt à enregistrer.
saved: Terminé.
download_failed: Le téléchargement a été interrompu. Vérifiez la connexion.
try_again: Réessayer
missing: "one: # fichier n’existe plus. | many: # fichiers n’existent plus. | other: # fichiers n’existent plus."

search: Recherche
search_hint: Légende, album, appareil, date
searching: Recherche…
results: "one: # résultat | many: # résultats | other: # résultats"
results_so_far: "one: # résultat pour l’instant | many: # résultats pour l’instant | other: # résultats pour l’instant"
no_results: Aucun résultat.
search_advice: Vérifiez l’orthographe, utilisez moins de mots ou essayez l’une de ces suggestions.
film_terms: vidéo vidéos film films
more_results: Afficher plus
timeline: Chronologie
years: Années
months: Mois
month_unknown: Mois inconnu
no_dates: Aucune image n’a encore de date.
keywords: Mots-clés
no_keywords: Aucune image n’a encore de mot-clé.
map: Carte
no_places: Aucune image n’a encore de lieu.
zoom_in: Zoom avant
zoom_out: Zoom arrière

needs_scripts: Cette page nécessite JavaScript. Les albums fonctionnent sans.
needs_server: Cette page nécessite un serveur web et ne fonctionne pas depuis des fichiers. Les albums fonctionnent sans.
not_loaded: L’index n’a pas pu être chargé. Veuillez réessayer.

not_found_title: Page introuvable
not_found_text: Elle a peut-être été déplacée ou supprimée.
home: Aller aux albums

tags:
  Model: Appareil
  LensModel: Objectif
  FocalLength: Focale
  FNumber: Ouverture
  ExposureTime: Exposition
  ExposureCompensation: Correction
  ExposureProgram: Programme
  DateTimeOriginal: Prise de vue
  MeteringMode: Mesure
  WhiteBalance: Balance des blancs
  FocalLengthIn35mmFormat: Équivalent 35 mm

upload:
  title: Ajouter des photos
  choose: Choisir des photos et des vidéos
  drop: ou déposez ici des fichiers ou un dossier
  new_album: Les mettre dans un nouvel album
  album_name: Nom du nouvel album
  room: "one: Encore de la place pour # fichier | many: Encore de la place pour # fichiers | other: Encore de la place pour # fichiers"
  needs_scripts: L’ajout de photos nécessite JavaScript.
  sending: Envoi…
  keep_open: Gardez cette page ouverte jusqu’à la fin de l’envoi.
  offline: Pas de connexion. L’envoi reprendra à son retour.
  all_sent: Tout est envoyé
  updating: L’album est en cours de mise à jour. Vous pouvez fermer cette page.
  late: Certains fichiers ne sont pas encore visibles. Revenez plus tard.
  done: "one: # fichier est dans l’album | many: # fichiers sont dans l’album | other: # fichiers sont dans l’album"
  failed: "one: # fichier n’a pas été ajouté | many: # fichiers n’ont pas été ajoutés | other: # fichiers n’ont pas été ajoutés"
  see_album: Voir l’album
  retry: Réessayer
  waiting: En attente
  sent: Envoyé
  shown: Dans l’album
  present: Déjà dans l’album
  refused_kind: Ce n’est ni une image ni une vidéo.
  refused_size: Ce fichier est vide ou trop volumineux.
  refused_full: Ce lien a atteint sa limite. Demandez-en un nouveau.
  refused_folder: Un album ne peut pas porter ce nom.
  refused_link: Ce lien ne fonctionne plus. Demandez-en un nouveau.
  not_sent: Ce fichier n’a pas pu être envoyé.
