# Swedish. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "one: # objekt | other: # objekt"
albums: Album
breadcrumbs: Du är här
views: Bläddra
skip: Gå till innehållet
feed: Flöde
contact: Kontakt

empty_title: Inga foton än
empty_text: Lägg foton och videor i källmappen och bygg igen, eller ladda upp dem till fotobucketen. Varje mapp blir ett album.
empty_album: Det här albumet är tomt.

pages: Sidor
page: Sida
previous_page: Föregående sida
next_page: Nästa sida
undated: Utan datum

film: Video
live: Live
play_live: Spela upp Live Photo
previous: Föregående
next: Nästa
up: Tillbaka till albumet
close: Stäng
zoom: Zooma
viewer: Bildvisare
details: Detaljer
more_details: Fler detaljer
download: Ladda ner
not_shown: Bilden kunde inte läsas in.
play_film: Öppna videon
file_name: Fil
share: Dela
link_copied: Länken har kopierats
slideshow: Bildspel
full_screen: Helskärm

select: Välj
selected: "one: # vald | other: # valda"
clear: Rensa
done: Klar
copy_names: Kopiera namn
names_copied: Namnen har kopierats
save_to_photos: Spara i Bilder
cancel: Avbryt
preparing: Förbereder…
part: Del {part} av {parts}
next_part: Nästa del
ready: Redo att spara.
saved: Klart.
download_failed: Nedladdningen avbröts. Kontrollera anslutningen.
try_again: Försök igen
missing: "one: # fil finns inte längre. | other: # filer finns inte längre."

search: Sök
search_hint: Bildtext, album, kamera, datum
searching: Söker…
results: "one: # träff | other: # träffar"
results_so_far: "one: # träff hittills | other: # träffar hittills"
no_results: Inget hittades.
search_advice: Kontrollera stavningen, använd färre ord eller prova något av de här förslagen.
film_terms: video videor film filmer
more_results: Visa fler
timeline: Tidslinje
years: År
months: Månader
month_unknown: Okänd månad
no_dates: Ingen bild har något datum än.
keywords: Nyckelord
no_keywords: Ingen bild har något nyckelord än.
map: Karta
no_places: Ingen bild har någon plats än.
zoom_in: Zooma in
zoom_out: Zooma ut

needs_scripts: Den här sidan kräver JavaScript. Albumen fungerar utan.
needs_server: Den här sidan kräver en webbserver och fungerar inte från filer. Albumen fungerar utan.
not_loaded: Indexet kunde inte läsas in. Försök igen.

not_found_title: Sidan hittades inte
not_found_text: Den kan ha flyttats eller tagits bort.
home: Gå till albumen

tags:
  Model: Kamera
  LensModel: Objektiv
  FocalLength: Brännvidd
  FNumber: Bländare
  ExposureTime: Slutartid
  ExposureCompensation: Kompensation
  ExposureProgram: Program
  DateTimeOriginal: Tagen
  MeteringMode: Ljusmätning
  WhiteBalance: Vitbalans
  FocalLengthIn35mmFormat: I småbildsformat

upload:
  title: Lägg till foton
  choose: Välj foton och videor
  drop: eller släpp filer eller en mapp här
  new_album: Lägg dem i ett nytt album
  album_name: Det nya albumets namn
  room: "one: Plats för # fil till | other: Plats för # filer till"
  needs_scripts: JavaScript krävs för att lägga till foton.
  sending: Skickar…
  keep_open: Håll sidan öppen tills allt har skickats.
  offline: Ingen anslutning. Sändningen fortsätter när den är tillbaka.
  all_sent: Allt har skickats
  updating: Albumet uppdateras. Du kan stänga sidan.
  late: Vissa filer visas inte än. Titta igen senare.
  done: "one: # fil finns i albumet | other: # filer finns i albumet"
  failed: "one: # fil lades inte till | other: # filer lades inte till"
  see_album: Visa albumet
  retry: Försök igen
  waiting: Väntar
  sent: Skickad
  shown: I albumet
  present: Finns redan i albumet
  refused_kind: Det här är ingen bild eller video.
  refused_size: Filen är tom eller för stor.
  refused_full: Länken har nått sin gräns. Be om en ny.
  refused_folder: Ett album kan inte ha det namnet.
  refused_link: Länken fungerar inte längre. Be om en ny.
  not_sent: Filen kunde inte skickas.
