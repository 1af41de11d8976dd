# Russian. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "one: # объект | few: # объекта | many: # объектов | other: # объекта"
albums: Альбомы
breadcrumbs: Вы здесь
views: Обзор
skip: Перейти к содержимому
feed: Лента
contact: Связаться

empty_title: Фотографий пока нет
empty_text: Поместите фото и видео в исходную папку и соберите сайт заново или загрузите их в бакет с фотографиями. Каждая папка станет альбомом.
empty_album: Этот альбом пуст.

pages: Страницы
page: Страница
previous_page: Предыдущая страница
next_page: Следующая страница
undated: Без даты

film: Видео
live: Live
play_live: Воспроизвести Live Photo
previous: Назад
next: Далее
up: Вернуться к альбому
close: Закрыть
zoom: Масштаб
viewer: Просмотр
details: Сведения
more_details: Подробнее
download: Скачать
not_shown: Не удалось загрузить это изображение.
play_film: Открыть видео
file_name: Файл
share: Поделиться
link_copied: Ссылка скопирована
slideshow: Слайд-шоу
full_screen: Во весь экран

select: Выбрать
selected: "one: Выбрано: # | few: Выбрано: # | many: Выбрано: # | other: Выбрано: #"
clear: Сбросить
done: Готово
copy_names: Копировать имена
names_copied: Имена скопированы
save_to_photos: Сохранить в Фото
cancel: Отмена
preparing: Подготовка…
part: Часть {part} из {parts}
next_part: Следующая часть
ready: Можно сохранять.
saved: Готово.
download_failed: Скачивание прервалось. Проверьте соединение.
try_again: Повторить
missing: "one: # файл больше не существует. | few: # файла больше не существуют. | many: # файлов больше не существуют. | other: # файла больше не существуют."

search: Поиск
search_hint: Подпись, альбом, камера, дата
searching: Идёт поиск…
results: "one: # результат | few: # результата | many: # результатов | other: # результата"
results_so_far: "one: Пока # результат | few: Пока # результата | many: Пока # результатов | other: Пока # результата"
no_results: Ничего не найдено.
search_advice: Проверьте написание, сократите запрос или попробуйте один из этих вариантов.
film_terms: видео фильм фильмы ролик ролики
more_results: Показать ещё
timeline: Хронология
years: Годы
months: Месяцы
month_unknown: Месяц неизвестен
no_dates: Ни у одного снимка пока нет даты.
keywords: Ключевые слова
no_keywords: Ни у одного снимка пока нет ключевых слов.
map: Карта
no_places: Ни у одного снимка пока нет места съёмки.
zoom_in: Приблизить
zoom_out: Отдалить

needs_scripts: Для этой страницы нужен JavaScript. Альбомы работают и без него.
needs_server: Для этой страницы нужен веб-сервер, из файлов она не работает. Альбомы работают и без него.
not_loaded: Не удалось загрузить индекс. Попробуйте ещё раз.

not_found_title: Страница не найдена
not_found_text: Возможно, её переместили или удалили.
home: Перейти к альбомам

tags:
  Model: Камера
  LensModel: Объектив
  FocalLength: Фокусное расстояние
  FNumber: Диафрагма
  ExposureTime: Выдержка
  ExposureCompensation: Экспокоррекция
  ExposureProgram: Программа
  DateTimeOriginal: Снято
  MeteringMode: Экспозамер
  WhiteBalance: Баланс белого
  FocalLengthIn35mmFormat: В эквиваленте 35 мм

upload:
  title: Добавить фото
  choose: Выбрать фото и видео
  drop: или перетащите сюда файлы или папку
  new_album: Поместить в новый альбом
  album_name: Название нового альбома
  room: "one: Можно добавить ещё # файл | few: Можно добавить ещё # файла | many: Можно добавить ещё # файлов | other: Можно добавить ещё # файла"
  needs_scripts: Для добавления фото нужен JavaScript.
  sending: Отправка…
  keep_open: Не закрывайте страницу, пока всё не будет отправлено.
  offline: Нет соединения. Отправка продолжится, когда оно появится.
  all_sent: Всё отправлено
  updating: Альбом обновляется. Эту страницу можно закрыть.
  late: Некоторые файлы ещё не видны. Загляните позже.
  done: "one: # файл в альбоме | few: # файла в альбоме | many: # файлов в альбоме | other: # файла в альбоме"
  failed: "one: # файл не добавлен | few: # файла не добавлены | many: # файлов не добавлено | other: # файла не добавлены"
  see_album: Открыть альбом
  retry: Повторить
  waiting: В очереди
  sent: Отправлено
  shown: В альбоме
  present: Уже в альбоме
  refused_kind: Это не изображение и не видео.
  refused_size: Этот файл пуст или слишком велик.
  refused_full: Лимит этой ссылки исчерпан. Попросите новую.
  refused_folder: Альбом нельзя так назвать.
  refused_link: Эта ссылка больше не работает. Попросите новую.
  not_sent: Не удалось отправить этот файл.
