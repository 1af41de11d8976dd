# Portuguese, as written in Brazil. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "one: # item | many: # itens | other: # itens"
albums: Álbuns
breadcrumbs: Você está aqui
views: Explorar
skip: Ir para o conteúdo
feed: Feed
contact: Contato

empty_title: Ainda não há fotos
empty_text: Coloque fotos e vídeos na pasta de origem e gere o site de novo, ou envie-os para o bucket de fotos. Cada pasta vira um álbum.
empty_album: Este álbum está vazio.

pages: Páginas
page: Página
previous_page: Página anterior
next_page: Próxima página
undated: Sem data

film: Vídeo
live: Live
play_live: Reproduzir a Live Photo
previous: Anterior
next: Próximo
up: Voltar ao álbum
close: Fechar
zoom: Zoom
viewer: Visualizador
details: Detalhes
more_details: Mais detalhes
download: Baixar
not_shown: Não foi possível carregar esta imagem.
play_film: Abrir o vídeo
file_name: Arquivo
share: Compartilhar
link_copied: Link copiado
slideshow: Apresentação
full_screen: Tela cheia

select: Selecionar
selected: "one: # selecionado | many: # selecionados | other: # selecionados"
clear: Limpar
done: Concluir
copy_names: Copiar nomes
names_copied: Nomes copiados
save_to_photos: Salvar em Fotos
cancel: Cancelar
preparing: Preparando…
part: Parte {part} de {parts}
next_part: Próxima parte
ready: Pronto para salvar.
saved: Concluído.
download_failed: O download foi interrompido. Verifique a conexão.
try_again: Tentar de novo
missing: "one: # arquivo não existe mais. | many: # arquivos não existem mais. | other: # arquivos não existem mais."

search: Pesquisar
search_hint: Legenda, álbum, câmera, data
searching: Pesquisando…
results: "one: # resultado | many: # resultados | other: # resultados"
results_so_far: "one: # resultado até agora | many: # resultados até agora | other: # resultados até agora"
no_results: Nada encontrado.
search_advice: Verifique a ortografia, use menos palavras ou tente uma destas sugestões.
film_terms: vídeo vídeos filme filmes
more_results: Mostrar mais
timeline: Linha do tempo
years: Anos
months: Meses
month_unknown: Mês desconhecido
no_dates: Nenhuma imagem tem data ainda.
keywords: Palavras-chave
no_keywords: Nenhuma imagem tem palavra-chave ainda.
map: Mapa
no_places: Nenhuma imagem tem local ainda.
zoom_in: Aproximar
zoom_out: Afastar

needs_scripts: Esta página precisa de JavaScript. Os álbuns funcionam sem ele.
needs_server: Esta página precisa de um servidor web e não funciona a partir de arquivos. Os álbuns funcionam sem ele.
not_loaded: Não foi possível carregar o índice. Tente de novo.

not_found_title: Página não encontrada
not_found_text: Ela pode ter sido movida ou removida.
home: Ir para os álbuns

tags:
  Model: Câmera
  LensModel: Lente
  FocalLength: Distância focal
  FNumber: Abertura
  ExposureTime: Exposição
  ExposureCompensation: Compensação
  ExposureProgram: Programa
  DateTimeOriginal: Data da foto
  MeteringMode: Medição
  WhiteBalance: Balanço de branco
  FocalLengthIn35mmFormat: Equivalente em 35 mm

upload:
  title: Adicionar fotos
  choose: Escolher fotos e vídeos
  drop: ou solte arquivos ou uma pasta aqui
  new_album: Colocar em um novo álbum
  album_name: Nome do novo álbum
  room: "one: Espaço para mais # arquivo | many: Espaço para mais # arquivos | other: Espaço para mais # arquivos"
  needs_scripts: Para adicionar fotos é preciso JavaScript.
  sending: Enviando…
  keep_open: Mantenha esta página aberta até que tudo seja enviado.
  offline: Sem conexão. O envio continua quando ela voltar.
  all_sent: Tudo foi enviado
  updating: O álbum está sendo atualizado. Você pode fechar esta página.
  late: Alguns arquivos ainda não aparecem. Volte mais tarde.
  done: "one: # arquivo está no álbum | many: # arquivos estão no álbum | other: # arquivos estão no álbum"
  failed: "one: # arquivo não foi adicionado | many: # arquivos não foram adicionados | other: # arquivos não foram adicionados"
  see_album: Ver o álbum
  retry: Tentar de novo
  waiting: Aguardando
  sent: Enviado
  shown: No álbum
  present: Já está no álbum
  refused_kind: Isto não é uma imagem nem um vídeo.
  refused_size: Este arquivo está vazio ou é grande demais.
  refused_full: Este link atingiu o limite. Peça um novo.
  refused_folder: Um álbum não pode ter este nome.
  refused_link: Este link não funciona mais. Peça um novo.
  not_sent: Não foi possível enviar este arquivo.
