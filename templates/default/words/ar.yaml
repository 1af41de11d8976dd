# Arabic. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: rtl

items: "zero: لا عناصر | one: عنصر واحد | two: عنصران | few: # عناصر | many: # عنصرًا | other: # عنصر"
albums: الألبومات
breadcrumbs: أنت هنا
views: تصفّح
skip: انتقل إلى المحتوى
feed: الخلاصة
contact: اتصل بنا

empty_title: لا توجد صور بعد
empty_text: ضع الصور ومقاطع الفيديو في مجلد المصدر ثم أعد البناء، أو ارفعها إلى حاوية الصور. يصبح كل مجلد ألبومًا.
empty_album: هذا الألبوم فارغ.

pages: الصفحات
page: صفحة
previous_page: الصفحة السابقة
next_page: الصفحة التالية
undated: بلا تاريخ

film: فيديو
live: حيّة
play_live: تشغيل الصورة الحيّة
previous: السابق
next: التالي
up: العودة إلى الألبوم
close: إغلاق
zoom: تكبير/تصغير
viewer: عارض الصور
details: التفاصيل
more_details: مزيد من التفاصيل
download: تنزيل
not_shown: تعذّر تحميل هذه الصورة.
play_film: فتح الفيديو
file_name: الملف
share: مشاركة
link_copied: تم نسخ الرابط
slideshow: عرض الشرائح
full_screen: ملء الشاشة

select: تحديد
selected: "zero: المحدَّد: # | one: المحدَّد: # | two: المحدَّد: # | few: المحدَّد: # | many: المحدَّد: # | other: المحدَّد: #"
clear: مسح
done: تم
copy_names: نسخ الأسماء
names_copied: تم نسخ الأسماء
save_to_photos: حفظ في الصور
cancel: إلغاء
preparing: جارٍ التحضير…
part: الجزء {part} من {parts}
next_part: الجزء التالي
ready: جاهز للحفظ.
saved: اكتمل.
download_failed: انقطع التنزيل. تحقّق من الاتصال.
try_again: إعادة المحاولة
missing: "zero: ملفات لم تعد موجودة: # | one: ملفات لم تعد موجودة: # | two: ملفات لم تعد موجودة: # | few: ملفات لم تعد موجودة: # | many: ملفات لم تعد موجودة: # | other: ملفات لم تعد موجودة: #"

search: بحث
search_hint: وصف، ألبوم، كاميرا، تاريخ
searching: جارٍ البحث…
results: "zero: لا نتائج | one: نتيجة واحدة | two: نتيجتان | few: # نتائج | many: # نتيجة | other: # نتيجة"
results_so_far: "zero: لا نتائج حتى الآن | one: نتيجة واحدة حتى الآن | two: نتيجتان حتى الآن | few: # نتائج حتى الآن | many: # نتيجة حتى الآن | other: # نتيجة حتى الآن"
no_results: لم يُعثر على شيء.
search_advice: تحقّق من الإملاء، أو استخدم كلمات أقل، أو جرّب أحد هذه الاقتراحات.
film_terms: فيديو فيديوهات فيلم أفلام
more_results: عرض المزيد
timeline: الخط الزمني
years: السنوات
months: الأشهر
month_unknown: الشهر غير معروف
no_dates: لا توجد صورة لها تاريخ بعد.
keywords: الكلمات المفتاحية
no_keywords: لا توجد صورة لها كلمة مفتاحية بعد.
map: الخريطة
no_places: لا توجد صورة لها مكان بعد.
zoom_in: تكبير
zoom_out: تصغير

needs_scripts: تحتاج هذه الصفحة إلى JavaScript. تعمل الألبومات من دونه.
needs_server: تحتاج هذه الصفحة إلى خادم ويب ولا تعمل من الملفات. تعمل الألبومات من دونه.
not_loaded: تعذّر تحميل الفهرس. حاول مرة أخرى.

not_found_title: الصفحة غير موجودة
not_found_text: ربما نُقلت أو حُذفت.
home: الانتقال إلى الألبومات

tags:
  Model: الكاميرا
  LensModel: العدسة
  FocalLength: البعد البؤري
  FNumber: فتحة العدسة
  ExposureTime: زمن التعريض
  ExposureCompensation: تعويض التعريض
  ExposureProgram: البرنامج
  DateTimeOriginal: وقت الالتقاط
  MeteringMode: قياس الضوء
  WhiteBalance: توازن اللون الأبيض
  FocalLengthIn35mmFormat: مكافئ 35 مم

upload:
  title: إضافة صور
  choose: اختر صورًا ومقاطع فيديو
  drop: أو أفلت ملفات أو مجلدًا هنا
  new_album: ضعها في ألبوم جديد
  album_name: اسم الألبوم الجديد
  room: "zero: عدد الملفات التي يمكن إضافتها: # | one: عدد الملفات التي يمكن إضافتها: # | two: عدد الملفات التي يمكن إضافتها: # | few: عدد الملفات التي يمكن إضافتها: # | many: عدد الملفات التي يمكن إضافتها: # | other: عدد الملفات التي يمكن إضافتها: #"
  needs_scripts: تحتاج إضافة الصور إلى JavaScript.
  sending: جارٍ الإرسال…
  keep_open: أبقِ هذه الصفحة مفتوحة حتى يُرسل كل شيء.
  offline: لا يوجد اتصال. سيُستأنف الإرسال عند عودته.
  all_sent: تم إرسال كل شيء
  updating: يجري تحديث الألبوم. يمكنك إغلاق هذه الصفحة.
  late: بعض الملفات لم تظهر بعد. عد لاحقًا.
  done: "zero: لا ملفات في الألبوم | one: ملف واحد في الألبوم | two: ملفان في الألبوم | few: # ملفات في الألبوم | many: # ملفًا في الألبوم | other: # ملف في الألبوم"
  failed: "zero: ملفات لم تُضف: # | one: ملفات لم تُضف: # | two: ملفات لم تُضف: # | few: ملفات لم تُضف: # | many: ملفات لم تُضف: # | other: ملفات لم تُضف: #"
  see_album: عرض الألبوم
  retry: إعادة المحاولة
  waiting: في الانتظار
  sent: أُرسل
  shown: في الألبوم
  present: موجود في الألبوم من قبل
  refused_kind: هذا ليس صورة ولا فيديو.
  refused_size: هذا الملف فارغ أو كبير جدًا.
  refused_full: بلغ هذا الرابط حدّه. اطلب رابطًا جديدًا.
  refused_folder: لا يمكن أن يحمل الألبوم هذا الاسم.
  refused_link: لم يعد هذا الرابط يعمل. اطلب رابطًا جديدًا.
  not_sent: تعذّر إرسال هذا الملف.
