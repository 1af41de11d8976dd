# Polish. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "one: # element | few: # elementy | many: # elementów | other: # elementów"
albums: Albumy
breadcrumbs: Jesteś tutaj
views: Przeglądaj
skip: Przejdź do treści
feed: Kanał
contact: Kontakt

empty_title: Nie ma jeszcze zdjęć
empty_text: Umieść zdjęcia i filmy w folderze źródłowym i zbuduj stronę ponownie albo prześlij je do zasobnika ze zdjęciami. Każdy folder stanie się albumem.
empty_album: Ten album jest pusty.

pages: Strony
page: Strona
previous_page: Poprzednia strona
next_page: Następna strona
undated: Bez daty

film: Film
live: Live
play_live: Odtwórz Live Photo
previous: Poprzednie
next: Następne
up: Wróć do albumu
close: Zamknij
zoom: Powiększenie
viewer: Przeglądarka zdjęć
details: Szczegóły
more_details: Więcej szczegółów
download: Pobierz
not_shown: Nie udało się wczytać tego zdjęcia.
play_film: Otwórz film
file_name: Plik
share: Udostępnij
link_copied: Skopiowano link
slideshow: Pokaz slajdów
full_screen: Pełny ekran

select: Wybierz
selected: "one: Wybrano: # | few: Wybrano: # | many: Wybrano: # | other: Wybrano: #"
clear: Wyczyść
done: Gotowe
copy_names: Kopiuj nazwy
names_copied: Skopiowano nazwy
save_to_photos: Zapisz w Zdjęciach
cancel: Anuluj
preparing: Przygotowywanie…
part: Część {part} z {parts}
next_part: Następna część
ready: Gotowe do zapisania.
saved: Zakończono.
download_failed: Pobieranie zostało przerwane. Sprawdź połączenie.
try_again: Spróbuj ponownie
missing: "one: # plik już nie istnieje. | few: # pliki już nie istnieją. | many: # plików już nie istnieje. | other: # plików już nie istnieje."

search: Szukaj
search_hint: Podpis, album, aparat, data
searching: Wyszukiwanie…
results: "one: # wynik | few: # wyniki | many: # wyników | other: # wyników"
results_so_far: "one: Na razie # wynik | few: Na razie # wyniki | many: Na razie # wyników | other: Na razie # wyników"
no_results: Nic nie znaleziono.
search_advice: Sprawdź pisownię, użyj mniej słów lub wypróbuj jedną z tych propozycji.
film_terms: wideo film filmy
more_results: Pokaż więcej
timeline: Oś czasu
years: Lata
months: Miesiące
month_unknown: Miesiąc nieznany
no_dates: Żadne zdjęcie nie ma jeszcze daty.
keywords: Słowa kluczowe
no_keywords: Żadne zdjęcie nie ma jeszcze słowa kluczowego.
map: Mapa
no_places: Żadne zdjęcie nie ma jeszcze miejsca.
zoom_in: Przybliż
zoom_out: Oddal

needs_scripts: Ta strona wymaga JavaScriptu. Albumy działają bez niego.
needs_server: Ta strona wymaga serwera WWW i nie działa z plików. Albumy działają bez niego.
not_loaded: Nie udało się wczytać indeksu. Spróbuj ponownie.

not_found_title: Nie znaleziono strony
not_found_text: Mogła zostać przeniesiona lub usunięta.
home: Przejdź do albumów

tags:
  Model: Aparat
  LensModel: Obiektyw
  FocalLength: Ogniskowa
  FNumber: Przysłona
  ExposureTime: Czas naświetlania
  ExposureCompensation: Korekta
  ExposureProgram: Program
  DateTimeOriginal: Wykonano
  MeteringMode: Pomiar światła
  WhiteBalance: Balans bieli
  FocalLengthIn35mmFormat: Dla 35 mm

upload:
  title: Dodaj zdjęcia
  choose: Wybierz zdjęcia i filmy
  drop: lub upuść tutaj pliki albo folder
  new_album: Umieść je w nowym albumie
  album_name: Nazwa nowego albumu
  room: "one: Zmieści się jeszcze # plik | few: Zmieszczą się jeszcze # pliki | many: Zmieści się jeszcze # plików | other: Zmieści się jeszcze # plików"
  needs_scripts: Dodawanie zdjęć wymaga JavaScriptu.
  sending: Wysyłanie…
  keep_open: Nie zamykaj tej strony, dopóki wszystko nie zostanie wysłane.
  offline: Brak połączenia. Wysyłanie zostanie wznowione, gdy wróci.
  all_sent: Wszystko wysłano
  updating: Album jest aktualizowany. Możesz zamknąć tę stronę.
  late: Niektórych plików jeszcze nie widać. Zajrzyj później.
  done: "one: # plik jest w albumie | few: # pliki są w albumie | many: # plików jest w albumie | other: # plików jest w albumie"
  failed: "one: Nie dodano # pliku | few: Nie dodano # plików | many: Nie dodano # plików | other: Nie dodano # plików"
  see_album: Zobacz album
  retry: Spróbuj ponownie
  waiting: Oczekuje
  sent: Wysłano
  shown: W albumie
  present: Już jest w albumie
  refused_kind: To nie jest zdjęcie ani film.
  refused_size: Ten plik jest pusty lub za duży.
  refused_full: Ten link osiągnął limit. Poproś o nowy.
  refused_folder: Album nie może mieć takiej nazwy.
  refused_link: Ten link już nie działa. Poproś o nowy.
  not_sent: Nie udało się wysłać tego pliku.
