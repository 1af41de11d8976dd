# Dutch. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "one: # item | other: # items"
albums: Albums
breadcrumbs: Je bent hier
views: Bladeren
skip: Naar de inhoud
feed: Feed
contact: Contact

empty_title: Nog geen foto’s
empty_text: Zet foto’s en video’s in de bronmap en bouw de site opnieuw, of upload ze naar de fotobucket. Elke map wordt een album.
empty_album: Dit album is leeg.

pages: Pagina’s
page: Pagina
previous_page: Vorige pagina
next_page: Volgende pagina
undated: Zonder datum

film: Video
live: Live
play_live: Live Photo afspelen
previous: Vorige
next: Volgende
up: Terug naar het album
close: Sluiten
zoom: Zoomen
viewer: Fotoweergave
details: Details
more_details: Meer details
download: Downloaden
not_shown: Deze foto kon niet worden geladen.
play_film: Video openen
file_name: Bestand
share: Delen
link_copied: Link gekopieerd
slideshow: Diavoorstelling
full_screen: Volledig scherm

select: Selecteren
selected: "one: # geselecteerd | other: # geselecteerd"
clear: Wissen
done: Klaar
copy_names: Namen kopiëren
names_copied: Namen gekopieerd
save_to_photos: Bewaren in Foto’s
cancel: Annuleren
preparing: Voorbereiden…
part: Deel {part} van {parts}
next_part: Volgende deel
ready: Klaar om te bewaren.
saved: Voltooid.
download_failed: De download is afgebroken. Controleer de verbinding.
try_again: Opnieuw proberen
missing: "one: # bestand bestaat niet meer. | other: # bestanden bestaan niet meer."

search: Zoeken
search_hint: Bijschrift, album, camera, datum
searching: Zoeken…
results: "one: # resultaat | other: # resultaten"
results_so_far: "one: Tot nu toe # resultaat | other: Tot nu toe # resultaten"
no_results: Niets gevonden.
search_advice: Controleer de spelling, gebruik minder woorden of probeer een van deze suggesties.
film_terms: video video’s film films filmpje filmpjes
more_results: Meer tonen
timeline: Tijdlijn
years: Jaren
months: Maanden
month_unknown: Maand onbekend
no_dates: Nog geen enkele foto heeft een datum.
keywords: Trefwoorden
no_keywords: Nog geen enkele foto heeft een trefwoord.
map: Kaart
no_places: Nog geen enkele foto heeft een locatie.
zoom_in: Inzoomen
zoom_out: Uitzoomen

needs_scripts: Deze pagina heeft JavaScript nodig. De albums werken ook zonder.
needs_server: Deze pagina heeft een webserver nodig en werkt niet vanuit bestanden. De albums werken ook zonder.
not_loaded: De index kon niet worden geladen. Probeer het opnieuw.

not_found_title: Pagina niet gevonden
not_found_text: Misschien is ze verplaatst of verwijderd.
home: Naar de albums

tags:
  Model: Camera
  LensModel: Objectief
  FocalLength: Brandpuntsafstand
  FNumber: Diafragma
  ExposureTime: Sluitertijd
  ExposureCompensation: Compensatie
  ExposureProgram: Programma
  DateTimeOriginal: Opgenomen
  MeteringMode: Lichtmeting
  WhiteBalance: Witbalans
  FocalLengthIn35mmFormat: Bij kleinbeeld

upload:
  title: Foto’s toevoegen
  choose: Foto’s en video’s kiezen
  drop: of sleep bestanden of een map hierheen
  new_album: In een nieuw album zetten
  album_name: Naam van het nieuwe album
  room: "one: Ruimte voor nog # bestand | other: Ruimte voor nog # bestanden"
  needs_scripts: Voor het toevoegen van foto’s is JavaScript nodig.
  sending: Verzenden…
  keep_open: Houd deze pagina open tot alles is verzonden.
  offline: Geen verbinding. Het verzenden gaat verder zodra die terug is.
  all_sent: Alles is verzonden
  updating: Het album wordt bijgewerkt. Je kunt deze pagina sluiten.
  late: Sommige bestanden zijn nog niet te zien. Kijk later nog eens.
  done: "one: # bestand staat in het album | other: # bestanden staan in het album"
  failed: "one: # bestand is niet toegevoegd | other: # bestanden zijn niet toegevoegd"
  see_album: Album bekijken
  retry: Opnieuw proberen
  waiting: Wacht
  sent: Verzonden
  shown: In het album
  present: Staat al in het album
  refused_kind: Dit is geen foto of video.
  refused_size: Dit bestand is leeg of te groot.
  refused_full: Deze link heeft zijn limiet bereikt. Vraag om een nieuwe.
  refused_folder: Een album kan deze naam niet hebben.
  refused_link: Deze link werkt niet meer. Vraag om een nieuwe.
  not_sent: Dit bestand kon niet worden verzonden.
