# Chinese, in traditional characters. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "other: # 個項目"
albums: 相簿
breadcrumbs: 目前位置
views: 瀏覽
skip: 跳至內容
feed: 訂閱
contact: 聯絡

empty_title: 還沒有照片
empty_text: 請將照片和影片放入來源資料夾後重新建置，或上傳到照片儲存貯體。每個資料夾會成為一本相簿。
empty_album: 這本相簿是空的。

pages: 分頁
page: 頁
previous_page: 上一頁
next_page: 下一頁
undated: 無日期

film: 影片
live: 原況
play_live: 播放原況照片
previous: 上一張
next: 下一張
up: 返回相簿
close: 關閉
zoom: 縮放
viewer: 檢視器
details: 詳細資訊
more_details: 更多資訊
download: 下載
not_shown: 無法載入這張照片。
play_film: 開啟影片
file_name: 檔案
share: 分享
link_copied: 已複製連結
slideshow: 幻燈片
full_screen: 全螢幕

select: 選取
selected: "other: 已選取 # 項"
clear: 清除
done: 完成
copy_names: 複製檔名
names_copied: 已複製檔名
save_to_photos: 儲存到照片
cancel: 取消
preparing: 準備中…
part: 第 {part} 部分，共 {parts} 部分
next_part: 下一部分
ready: 可以儲存了。
saved: 已完成。
download_failed: 下載中斷，請檢查網路連線。
try_again: 再試一次
missing: "other: 有 # 個檔案已不存在。"

search: 搜尋
search_hint: 說明、相簿、相機、日期
searching: 搜尋中…
results: "other: # 個結果"
results_so_far: "other: 目前有 # 個結果"
no_results: 找不到結果。
search_advice: 請檢查拼字、減少關鍵字，或試試以下建議。
film_terms: 影片 視訊 錄影
more_results: 顯示更多
timeline: 時間軸
years: 年份
months: 月份
month_unknown: 月份不詳
no_dates: 還沒有含日期的照片。
keywords: 關鍵字
no_keywords: 還沒有含關鍵字的照片。
map: 地圖
no_places: 還沒有含地點的照片。
zoom_in: 放大
zoom_out: 縮小

needs_scripts: 此頁面需要 JavaScript。相簿沒有它也能瀏覽。
needs_server: 此頁面需要網頁伺服器，無法直接從檔案執行。相簿沒有伺服器也能瀏覽。
not_loaded: 無法載入索引，請再試一次。

not_found_title: 找不到頁面
not_found_text: 它可能已被移動或刪除。
home: 前往相簿

tags:
  Model: 相機
  LensModel: 鏡頭
  FocalLength: 焦距
  FNumber: 光圈
  ExposureTime: 快門速度
  ExposureCompensation: 曝光補償
  ExposureProgram: 曝光模式
  DateTimeOriginal: 拍攝時間
  MeteringMode: 測光模式
  WhiteBalance: 白平衡
  FocalLengthIn35mmFormat: 35 毫米等效焦距

upload:
  title: 加入照片
  choose: 選擇照片和影片
  drop: 或將檔案或資料夾拖到這裡
  new_album: 放入新相簿
  album_name: 新相簿的名稱
  room: "other: 還可加入 # 個檔案"
  needs_scripts: 加入照片需要 JavaScript。
  sending: 傳送中…
  keep_open: 全部傳送完之前，請不要關閉此頁面。
  offline: 沒有網路連線。恢復後會繼續傳送。
  all_sent: 已全部傳送
  updating: 相簿正在更新，可以關閉此頁面。
  late: 有些檔案尚未顯示，請稍後再看。
  done: "other: # 個檔案已加入相簿"
  failed: "other: # 個檔案未能加入"
  see_album: 查看相簿
  retry: 再試一次
  waiting: 等待中
  sent: 已傳送
  shown: 已加入相簿
  present: 相簿中已有
  refused_kind: 這不是照片或影片。
  refused_size: 這個檔案是空的或太大。
  refused_full: 此連結已達上限，請索取新連結。
  refused_folder: 相簿不能使用這個名稱。
  refused_link: 此連結已失效，請索取新連結。
  not_sent: 無法傳送這個檔案。
