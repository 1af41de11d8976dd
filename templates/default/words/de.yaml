# German. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "one: # Element | other: # Elemente"
albums: Alben
breadcrumbs: Sie sind hier
views: Stöbern
skip: Zum Inhalt springen
feed: Feed
contact: Kontakt

empty_title: Noch keine Fotos
empty_text: Legen Sie Fotos und Videos in den Quellordner und erstellen Sie die Website neu, oder laden Sie sie in den Foto-Bucket hoch. Jeder Ordner wird ein Album.
empty_album: Dieses Album ist leer.

pages: Seiten
page: Seite
previous_page: Vorherige Seite
next_page: Nächste Seite
undated: Ohne Datum

film: Video
live: Live
play_live: Live Photo abspielen
previous: Zurück
next: Weiter
up: Zurück zum Album
close: Schließen
zoom: Zoomen
viewer: Bildansicht
details: Details
more_details: Weitere Details
download: Herunterladen
not_shown: Dieses Bild konnte nicht geladen werden.
play_film: Video öffnen
file_name: Datei
share: Teilen
link_copied: Link kopiert
slideshow: Diashow
full_screen: Vollbild

select: Auswählen
selected: "one: # ausgewählt | other: # ausgewählt"
clear: Leeren
done: Fertig
copy_names: Namen kopieren
names_copied: Namen kopiert
save_to_photos: In Fotos sichern
cancel: Abbrechen
preparing: Wird vorbereitet…
part: Teil {part} von {parts}
next_part: Nächster Teil
ready: Bereit zum Sichern.
saved: Fertig.
download_failed: Der Download wurde unterbrochen. Prüfen Sie die Verbindung.
try_again: Erneut versuchen
missing: "one: # Datei ist nicht mehr vorhanden. | other: # Dateien sind nicht mehr vorhanden."

search: Suche
search_hint: Bildtext, Album, Kamera, Datum
searching: Suche läuft…
results: "one: # Ergebnis | other: # Ergebnisse"
results_so_far: "one: Bisher # Ergebnis | other: Bisher # Ergebnisse"
no_results: Nichts gefunden.
search_advice: Prüfen Sie die Schreibweise, verwenden Sie weniger Wörter oder versuchen Sie einen dieser Vorschläge.
film_terms: video videos film filme
more_results: Mehr anzeigen
timeline: Zeitleiste
years: Jahre
months: Monate
month_unknown: Monat unbekannt
no_dates: Noch hat kein Bild ein Datum.
keywords: Stichwörter
no_keywords: Noch hat kein Bild ein Stichwort.
map: Karte
no_places: Noch hat kein Bild einen Ort.
zoom_in: Vergrößern
zoom_out: Verkleinern

needs_scripts: Diese Seite braucht JavaScript. Die Alben funktionieren auch ohne.
needs_server: Diese Seite braucht einen Webserver und läuft nicht aus Dateien. Die Alben funktionieren auch ohne.
not_loaded: Der Index konnte nicht geladen werden. Bitte versuchen Sie es erneut.

not_found_title: Seite nicht gefunden
not_found_text: Sie wurde vielleicht verschoben oder entfernt.
home: Zu den Alben

tags:
  Model: Kamera
  LensModel: Objektiv
  FocalLength: Brennweite
  FNumber: Blende
  ExposureTime: Belichtungszeit
  ExposureCompensation: Belichtungskorrektur
  ExposureProgram: Programm
  DateTimeOriginal: Aufgenommen
  MeteringMode: Messmethode
  WhiteBalance: Weißabgleich
  FocalLengthIn35mmFormat: Bei Kleinbild

upload:
  title: Fotos hinzufügen
  choose: Fotos und Videos auswählen
  drop: oder Dateien oder einen Ordner hier ablegen
  new_album: In ein neues Album legen
  album_name: Name des neuen Albums
  room: "one: Platz für # weitere Datei | other: Platz für # weitere Dateien"
  needs_scripts: Zum Hinzufügen von Fotos wird JavaScript benötigt.
  sending: Wird gesendet…
  keep_open: Lassen Sie diese Seite geöffnet, bis alles gesendet ist.
  offline: Keine Verbindung. Das Senden geht weiter, sobald sie wieder da ist.
  all_sent: Alles ist gesendet
  updating: Das Album wird aktualisiert. Sie können diese Seite schließen.
  late: Einige Dateien sind noch nicht zu sehen. Schauen Sie später noch einmal.
  done: "one: # Datei ist im Album | other: # Dateien sind im Album"
  failed: "one: # Datei wurde nicht hinzugefügt | other: # Dateien wurden nicht hinzugefügt"
  see_album: Album ansehen
  retry: Erneut versuchen
  waiting: Wartet
  sent: Gesendet
  shown: Im Album
  present: Schon im Album
  refused_kind: Das ist weder ein Bild noch ein Video.
  refused_size: Diese Datei ist leer oder zu groß.
  refused_full: Dieser Link hat sein Limit erreicht. Bitten Sie um einen neuen.
  refused_folder: So kann ein Album nicht heißen.
  refused_link: Dieser Link funktioniert nicht mehr. Bitten Sie um einen neuen.
  not_sent: Diese Datei konnte nicht gesendet werden.
