# Hebrew. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: rtl

items: "one: פריט אחד | two: שני פריטים | other: # פריטים"
albums: אלבומים
breadcrumbs: המיקום הנוכחי
views: עיון
skip: דילוג לתוכן
feed: פיד
contact: יצירת קשר

empty_title: אין עדיין תמונות
empty_text: יש לשים תמונות וסרטונים בתיקיית המקור ולבנות מחדש, או להעלות אותם לדלי התמונות. כל תיקייה הופכת לאלבום.
empty_album: האלבום הזה ריק.

pages: עמודים
page: עמוד
previous_page: העמוד הקודם
next_page: העמוד הבא
undated: ללא תאריך

film: סרטון
live: Live
play_live: הפעלת Live Photo
previous: הקודם
next: הבא
up: חזרה לאלבום
close: סגירה
zoom: זום
viewer: מציג התמונות
details: פרטים
more_details: פרטים נוספים
download: הורדה
not_shown: לא ניתן לטעון את התמונה.
play_film: פתיחת הסרטון
file_name: קובץ
share: שיתוף
link_copied: הקישור הועתק
slideshow: מצגת
full_screen: מסך מלא

select: בחירה
selected: "one: נבחרו: # | two: נבחרו: # | other: נבחרו: #"
clear: ניקוי
done: סיום
copy_names: העתקת השמות
names_copied: השמות הועתקו
save_to_photos: שמירה בתמונות
cancel: ביטול
preparing: בהכנה…
part: חלק {part} מתוך {parts}
next_part: החלק הבא
ready: מוכן לשמירה.
saved: הסתיים.
download_failed: ההורדה נקטעה. כדאי לבדוק את החיבור.
try_again: ניסיון נוסף
missing: "one: קובץ אחד כבר לא קיים. | two: שני קבצים כבר לא קיימים. | other: # קבצים כבר לא קיימים."

search: חיפוש
search_hint: כיתוב, אלבום, מצלמה, תאריך
searching: מתבצע חיפוש…
results: "one: תוצאה אחת | two: שתי תוצאות | other: # תוצאות"
results_so_far: "one: תוצאה אחת עד כה | two: שתי תוצאות עד כה | other: # תוצאות עד כה"
no_results: לא נמצא דבר.
search_advice: כדאי לבדוק את האיות, להשתמש בפחות מילים או לנסות אחת מההצעות האלה.
film_terms: סרטון סרטונים וידאו
more_results: הצגת עוד
timeline: ציר זמן
years: שנים
months: חודשים
month_unknown: חודש לא ידוע
no_dates: לאף תמונה אין עדיין תאריך.
keywords: מילות מפתח
no_keywords: לאף תמונה אין עדיין מילת מפתח.
map: מפה
no_places: לאף תמונה אין עדיין מיקום.
zoom_in: התקרבות
zoom_out: התרחקות

needs_scripts: העמוד הזה דורש JavaScript. האלבומים פועלים גם בלעדיו.
needs_server: העמוד הזה דורש שרת אינטרנט ואינו פועל מקבצים. האלבומים פועלים גם בלעדיו.
not_loaded: לא ניתן לטעון את האינדקס. כדאי לנסות שוב.

not_found_title: העמוד לא נמצא
not_found_text: ייתכן שהוא הועבר או הוסר.
home: אל האלבומים

tags:
  Model: מצלמה
  LensModel: עדשה
  FocalLength: אורך מוקד
  FNumber: צמצם
  ExposureTime: חשיפה
  ExposureCompensation: פיצוי חשיפה
  ExposureProgram: תוכנית
  DateTimeOriginal: מועד הצילום
  MeteringMode: מדידת אור
  WhiteBalance: איזון לבן
  FocalLengthIn35mmFormat: שווה ערך ל־35 מ״מ

upload:
  title: הוספת תמונות
  choose: בחירת תמונות וסרטונים
  drop: או גרירת קבצים או תיקייה לכאן
  new_album: הוספה לאלבום חדש
  album_name: שם האלבום החדש
  room: "one: יש מקום לעוד קובץ אחד | two: יש מקום לעוד שני קבצים | other: יש מקום לעוד # קבצים"
  needs_scripts: הוספת תמונות דורשת JavaScript.
  sending: בשליחה…
  keep_open: יש להשאיר את העמוד פתוח עד שהכול יישלח.
  offline: אין חיבור. השליחה תימשך כשהוא יחזור.
  all_sent: הכול נשלח
  updating: האלבום מתעדכן. אפשר לסגור את העמוד.
  late: חלק מהקבצים עדיין לא מוצגים. כדאי לבדוק שוב מאוחר יותר.
  done: "one: קובץ אחד נמצא באלבום | two: שני קבצים נמצאים באלבום | other: # קבצים נמצאים באלבום"
  failed: "one: קובץ אחד לא נוסף | two: שני קבצים לא נוספו | other: # קבצים לא נוספו"
  see_album: לצפייה באלבום
  retry: ניסיון נוסף
  waiting: בהמתנה
  sent: נשלח
  shown: באלבום
  present: כבר באלבום
  refused_kind: זה לא תמונה ולא סרטון.
  refused_size: הקובץ ריק או גדול מדי.
  refused_full: הקישור הגיע למכסה שלו. יש לבקש קישור חדש.
  refused_folder: לא ניתן לתת לאלבום את השם הזה.
  refused_link: הקישור כבר לא פועל. יש לבקש קישור חדש.
  not_sent: לא ניתן לשלוח את הקובץ.
