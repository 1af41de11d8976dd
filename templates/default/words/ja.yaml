# Japanese. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "other: #件"
albums: アルバム
breadcrumbs: 現在の位置
views: ブラウズ
skip: 本文へ移動
feed: フィード
contact: 連絡先

empty_title: 写真はまだありません
empty_text: 写真や動画をソースフォルダに入れてビルドし直すか、写真用のバケットにアップロードしてください。フォルダがそれぞれアルバムになります。
empty_album: このアルバムは空です。

pages: ページ一覧
page: ページ
previous_page: 前のページ
next_page: 次のページ
undated: 日付なし

film: 動画
live: Live
play_live: Live Photoを再生
previous: 前へ
next: 次へ
up: アルバムに戻る
close: 閉じる
zoom: ズーム
viewer: ビューア
details: 詳細
more_details: さらに詳しく
download: ダウンロード
not_shown: この写真を読み込めませんでした。
play_film: 動画を開く
file_name: ファイル
share: 共有
link_copied: リンクをコピーしました
slideshow: スライドショー
full_screen: 全画面表示

select: 選択
selected: "other: #件を選択中"
clear: クリア
done: 完了
copy_names: 名前をコピー
names_copied: 名前をコピーしました
save_to_photos: 写真に保存
cancel: キャンセル
preparing: 準備中…
part: パート {part} / {parts}
next_part: 次のパート
ready: 保存の準備ができました。
saved: 完了しました。
download_failed: ダウンロードが中断されました。接続を確認してください。
try_again: 再試行
missing: "other: #件のファイルはもうありません。"

search: 検索
search_hint: 説明、アルバム、カメラ、日付
searching: 検索中…
results: "other: #件の結果"
results_so_far: "other: 現在#件の結果"
no_results: 見つかりませんでした。
search_advice: 表記を確認するか、語を減らすか、次の候補をお試しください。
film_terms: 動画 ビデオ ムービー
more_results: もっと見る
timeline: タイムライン
years: 年
months: 月
month_unknown: 月不明
no_dates: 日付のある写真はまだありません。
keywords: キーワード
no_keywords: キーワードのある写真はまだありません。
map: 地図
no_places: 撮影場所のある写真はまだありません。
zoom_in: 拡大
zoom_out: 縮小

needs_scripts: このページにはJavaScriptが必要です。アルバムはJavaScriptなしでも見られます。
needs_server: このページにはWebサーバーが必要で、ファイルからは開けません。アルバムはサーバーなしでも見られます。
not_loaded: 索引を読み込めませんでした。もう一度お試しください。

not_found_title: ページが見つかりません
not_found_text: 移動または削除された可能性があります。
home: アルバムへ

tags:
  Model: カメラ
  LensModel: レンズ
  FocalLength: 焦点距離
  FNumber: 絞り
  ExposureTime: シャッター速度
  ExposureCompensation: 露出補正
  ExposureProgram: 露出プログラム
  DateTimeOriginal: 撮影日時
  MeteringMode: 測光方式
  WhiteBalance: ホワイトバランス
  FocalLengthIn35mmFormat: 35mm判換算

upload:
  title: 写真を追加
  choose: 写真や動画を選ぶ
  drop: またはファイルやフォルダをここにドロップ
  new_album: 新しいアルバムに入れる
  album_name: 新しいアルバムの名前
  room: "other: あと#件追加できます"
  needs_scripts: 写真の追加にはJavaScriptが必要です。
  sending: 送信中…
  keep_open: すべて送信されるまで、このページを開いたままにしてください。
  offline: 接続がありません。つながり次第、送信を再開します。
  all_sent: すべて送信しました
  updating: アルバムを更新しています。このページは閉じてもかまいません。
  late: まだ表示されていないファイルがあります。後でもう一度ご覧ください。
  done: "other: #件がアルバムに入りました"
  failed: "other: #件は追加されませんでした"
  see_album: アルバムを見る
  retry: 再試行
  waiting: 待機中
  sent: 送信済み
  shown: アルバムに追加済み
  present: すでにアルバムにあります
  refused_kind: 写真でも動画でもありません。
  refused_size: このファイルは空か、大きすぎます。
  refused_full: このリンクは上限に達しました。新しいリンクを依頼してください。
  refused_folder: この名前はアルバムに使えません。
  refused_link: このリンクは使えなくなりました。新しいリンクを依頼してください。
  not_sent: このファイルを送信できませんでした。
