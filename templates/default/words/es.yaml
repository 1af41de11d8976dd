# Spanish. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "one: # elemento | many: # elementos | other: # elementos"
albums: Álbumes
breadcrumbs: Estás aquí
views: Explorar
skip: Saltar al contenido
feed: Feed
contact: Contacto

empty_title: Aún no hay fotos
empty_text: Pon fotos y vídeos en la carpeta de origen y vuelve a generar el sitio, o súbelos al bucket de fotos. Cada carpeta se convierte en un álbum.
empty_album: Este álbum está vacío.

pages: Páginas
page: Página
previous_page: Página anterior
next_page: Página siguiente
undated: Sin fecha

film: Vídeo
live: Live
play_live: Reproducir la Live Photo
previous: Anterior
next: Siguiente
up: Volver al álbum
close: Cerrar
zoom: Zoom
viewer: Visor
details: Detalles
more_details: Más detalles
download: Descargar
not_shown: No se ha podido cargar esta imagen.
play_film: Abrir el vídeo
file_name: Archivo
share: Compartir
link_copied: Enlace copiado
slideshow: Presentación
full_screen: Pantalla completa

select: Seleccionar
selected: "one: # seleccionado | many: # seleccionados | other: # seleccionados"
clear: Vaciar
done: Listo
copy_names: Copiar nombres
names_copied: Nombres copiados
save_to_photos: Guardar en Fotos
cancel: Cancelar
preparing: Preparando…
part: Parte {part} de {parts}
next_part: Parte siguiente
ready: Listo para guardar.
saved: Terminado.
download_failed: La descarga se ha interrumpido. Comprueba la conexión.
try_again: Reintentar
missing: "one: # archivo ya no existe. | many: # archivos ya no existen. | other: # archivos ya no existen."

search: Buscar
search_hint: Descripción, álbum, cámara, fecha
searching: Buscando…
results: "one: # resultado | many: # resultados | other: # resultados"
results_so_far: "one: # resultado hasta ahora | many: # resultados hasta ahora | other: # resultados hasta ahora"
no_results: No se ha encontrado nada.
search_advice: Revisa la ortografía, usa menos palabras o prueba una de estas sugerencias.
film_terms: vídeo vídeos película películas
more_results: Mostrar más
timeline: Cronología
years: Años
months: Meses
month_unknown: Mes desconocido
no_dates: Ninguna imagen tiene fecha todavía.
keywords: Palabras clave
no_keywords: Ninguna imagen tiene palabras clave todavía.
map: Mapa
no_places: Ninguna imagen tiene ubicación todavía.
zoom_in: Acercar
zoom_out: Alejar

needs_scripts: Esta página necesita JavaScript. Los álbumes funcionan sin él.
needs_server: Esta página necesita un servidor web y no funciona desde archivos. Los álbumes funcionan sin él.
not_loaded: No se ha podido cargar el índice. Inténtalo de nuevo.

not_found_title: Página no encontrada
not_found_text: Puede que se haya movido o eliminado.
home: Ir a los álbumes

tags:
  Model: Cámara
  LensModel: Objetivo
  FocalLength: Distancia focal
  FNumber: Apertura
  ExposureTime: Exposición
  ExposureCompensation: Compensación
  ExposureProgram: Programa
  DateTimeOriginal: Fecha de captura
  MeteringMode: Medición
  WhiteBalance: Balance de blancos
  FocalLengthIn35mmFormat: Equivalente en 35 mm

upload:
  title: Añadir fotos
  choose: Elegir fotos y vídeos
  drop: o suelta aquí archivos o una carpeta
  new_album: Ponerlos en un álbum nuevo
  album_name: Nombre del álbum nuevo
  room: "one: Cabe # archivo más | many: Caben # archivos más | other: Caben # archivos más"
  needs_scripts: Para añadir fotos se necesita JavaScript.
  sending: Enviando…
  keep_open: Mantén esta página abierta hasta que se haya enviado todo.
  offline: Sin conexión. El envío continuará cuando vuelva.
  all_sent: Se ha enviado todo
  updating: El álbum se está actualizando. Puedes cerrar esta página.
  late: Algunos archivos aún no se muestran. Vuelve más tarde.
  done: "one: # archivo está en el álbum | many: # archivos están en el álbum | other: # archivos están en el álbum"
  failed: "one: No se ha añadido # archivo | many: No se han añadido # archivos | other: No se han añadido # archivos"
  see_album: Ver el álbum
  retry: Reintentar
  waiting: En espera
  sent: Enviado
  shown: En el álbum
  present: Ya está en el álbum
  refused_kind: Esto no es una imagen ni un vídeo.
  refused_size: Este archivo está vacío o es demasiado grande.
  refused_full: Este enlace ha llegado a su límite. Pide uno nuevo.
  refused_folder: Un álbum no puede tener este nombre.
  refused_link: Este enlace ya no funciona. Pide uno nuevo.
  not_sent: No se ha podido enviar este archivo.
