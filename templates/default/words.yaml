# Every word of this set, in English. The `lang` option chooses among the translations in words/.
# To change some, put a words.yaml with only those keys in your own layer.
# A count has one form for each plural category of `lang`: zero, one, two, few, many or other.

direction: ltr # or rtl

items: "one: # item | other: # items"
albums: Albums
breadcrumbs: You are here
views: Browse
skip: Skip to the content
feed: Feed
contact: Contact

empty_title: No photos yet
empty_text: >-
  Put photos and films into the source folder and build again, or upload them to the photos bucket.
  Each folder becomes an album.
empty_album: This album is empty.

pages: Pages
page: Page
previous_page: Previous page
next_page: Next page
undated: No date

film: Film
live: Live
play_live: Play the Live Photo
previous: Previous
next: Next
up: Back to the album
close: Close
zoom: Zoom
viewer: Viewer
details: Details
more_details: More details
download: Download
not_shown: This picture could not be loaded.
play_film: Open the film
file_name: File
share: Share
link_copied: Link copied
slideshow: Slideshow
full_screen: Full screen

select: Select
selected: "one: # selected | other: # selected"
clear: Clear
done: Done
copy_names: Copy names
names_copied: Names copied
save_to_photos: Save to Photos
cancel: Cancel
preparing: Preparing…
part: Part {part} of {parts}
next_part: Next part
ready: Ready to save.
saved: Finished.
download_failed: The download broke off. Check the connection.
try_again: Try again
missing: "one: # file is no longer there. | other: # files are no longer there."

search: Search
search_hint: Caption, album, camera, date
searching: Searching…
results: "one: # result | other: # results"
results_so_far: "one: # result so far | other: # results so far"
no_results: Nothing found.
search_advice: Check the spelling, use fewer words, or try one of these.
film_terms: video videos film films movie movies # what a visitor may type to find films
more_results: Show more
timeline: Timeline
years: Years
months: Months
month_unknown: Month unknown
no_dates: No picture has a date yet.
keywords: Keywords
no_keywords: No picture has a keyword yet.
map: Map
no_places: No picture has a place yet.
zoom_in: Zoom in
zoom_out: Zoom out

needs_scripts: This page needs JavaScript. The albums work without it.
needs_server: This page needs a web server, and cannot run from files. The albums work without one.
not_loaded: The index could not be loaded. Please try again.

not_found_title: Page not found
not_found_text: It may have been moved or removed.
home: Go to the albums

# Labels for the tags under a picture. Any other tag shows its own name.
tags:
  Model: Camera
  LensModel: Lens
  FocalLength: Focal length
  FNumber: Aperture
  ExposureTime: Exposure
  ExposureCompensation: Compensation
  ExposureProgram: Program
  DateTimeOriginal: Taken
  MeteringMode: Metering
  WhiteBalance: White balance
  FocalLengthIn35mmFormat: On 35 mm film

upload:
  title: Add photos
  choose: Choose photos and films
  drop: or drop files or a folder here
  new_album: Put them in a new album
  album_name: Name of the new album
  room: "one: Room for # more file | other: Room for # more files"
  needs_scripts: Adding photos needs JavaScript.
  sending: Sending…
  keep_open: Keep this page open until everything is sent.
  offline: No connection. Sending goes on when it is back.
  all_sent: Everything is sent
  updating: The album is being updated. You may close this page.
  late: Some files are not on show yet. Look again later.
  done: "one: # file is in the album | other: # files are in the album"
  failed: "one: # file was not added | other: # files were not added"
  see_album: See the album
  retry: Try again
  waiting: Waiting
  sent: Sent
  shown: In the album
  present: Already in the album
  refused_kind: Only pictures and films can be added.
  refused_size: Empty or too large.
  refused_full: This link has reached its limit. Ask for a new one.
  refused_folder: Nothing can be added under this album name.
  refused_link: This link no longer works. Ask for a new one.
  not_sent: Sending did not work.
