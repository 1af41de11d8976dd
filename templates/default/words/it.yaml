# Italian. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "one: # elemento | many: # elementi | other: # elementi"
albums: Album
breadcrumbs: Sei qui
views: Sfoglia
skip: Vai al contenuto
feed: Feed
contact: Contatti

empty_title: Ancora nessuna foto
empty_text: Metti foto e video nella cartella di origine e rigenera il sito, oppure caricali nel bucket delle foto. Ogni cartella diventa un album.
empty_album: Questo album è vuoto.

pages: Pagine
page: Pagina
previous_page: Pagina precedente
next_page: Pagina successiva
undated: Senza data

film: Video
live: Live
play_live: Riproduci la Live Photo
previous: Precedente
next: Successivo
up: Torna all’album
close: Chiudi
zoom: Zoom
viewer: Visualizzatore
details: Dettagli
more_details: Altri dettagli
download: Scarica
not_shown: Impossibile caricare questa immagine.
play_film: Apri il video
file_name: File
share: Condividi
link_copied: Link copiato
slideshow: Presentazione
full_screen: Schermo intero

select: Seleziona
selected: "one: # selezionato | many: # selezionati | other: # selezionati"
clear: Svuota
done: Fine
copy_names: Copia i nomi
names_copied: Nomi copiati
save_to_photos: Salva in Foto
cancel: Annulla
preparing: Preparazione…
part: Parte {part} di {parts}
next_part: Parte successiva
ready: Pronto per il salvataggio.
saved: Completato.
download_failed: Il download si è interrotto. Controlla la connessione.
try_again: Riprova
missing: "one: # file non esiste più. | many: # file non esistono più. | other: # file non esistono più."

search: Cerca
search_hint: Didascalia, album, fotocamera, data
searching: Ricerca in corso…
results: "one: # risultato | many: # risultati | other: # risultati"
results_so_far: "one: # risultato finora | many: # risultati finora | other: # risultati finora"
no_results: Nessun risultato.
search_advice: Controlla l’ortografia, usa meno parole o prova uno di questi suggerimenti.
film_terms: video film filmato filmati
more_results: Mostra altro
timeline: Cronologia
years: Anni
months: Mesi
month_unknown: Mese sconosciuto
no_dates: Nessuna immagine ha ancora una data.
keywords: Parole chiave
no_keywords: Nessuna immagine ha ancora una parola chiave.
map: Mappa
no_places: Nessuna immagine ha ancora un luogo.
zoom_in: Ingrandisci
zoom_out: Riduci

needs_scripts: Questa pagina richiede JavaScript. Gli album funzionano anche senza.
needs_server: Questa pagina richiede un server web e non funziona dai file. Gli album funzionano anche senza.
not_loaded: Impossibile caricare l’indice. Riprova.

not_found_title: Pagina non trovata
not_found_text: Potrebbe essere stata spostata o rimossa.
home: Vai agli album

tags:
  Model: Fotocamera
  LensModel: Obiettivo
  FocalLength: Lunghezza focale
  FNumber: Apertura
  ExposureTime: Esposizione
  ExposureCompensation: Compensazione
  ExposureProgram: Programma
  DateTimeOriginal: Data di scatto
  MeteringMode: Misurazione
  WhiteBalance: Bilanciamento del bianco
  FocalLengthIn35mmFormat: Equivalente 35 mm

upload:
  title: Aggiungi foto
  choose: Scegli foto e video
  drop: oppure trascina qui dei file o una cartella
  new_album: Mettili in un nuovo album
  album_name: Nome del nuovo album
  room: "one: C’è ancora spazio per # file | many: C’è ancora spazio per # file | other: C’è ancora spazio per # file"
  needs_scripts: Per aggiungere foto serve JavaScript.
  sending: Invio in corso…
  keep_open: Tieni aperta questa pagina finché non è stato inviato tutto.
  offline: Nessuna connessione. L’invio riprenderà al suo ritorno.
  all_sent: È stato inviato tutto
  updating: L’album è in aggiornamento. Puoi chiudere questa pagina.
  late: Alcuni file non sono ancora visibili. Ricontrolla più tardi.
  done: "one: # file è nell’album | many: # file sono nell’album | other: # file sono nell’album"
  failed: "one: # file non è stato aggiunto | many: # file non sono stati aggiunti | other: # file non sono stati aggiunti"
  see_album: Guarda l’album
  retry: Riprova
  waiting: In attesa
  sent: Inviato
  shown: Nell’album
  present: Già nell’album
  refused_kind: Non è un’immagine né un video.
  refused_size: Questo file è vuoto o troppo grande.
  refused_full: Questo link ha raggiunto il limite. Chiedine uno nuovo.
  refused_folder: Un album non può avere questo nome.
  refused_link: Questo link non funziona più. Chiedine uno nuovo.
  not_sent: Impossibile inviare questo file.
