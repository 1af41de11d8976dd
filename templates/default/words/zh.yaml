# Chinese, in simplified characters. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "other: # 项"
albums: 相册
breadcrumbs: 当前位置
views: 浏览
skip: 跳到正文
feed: 订阅
contact: 联系

empty_title: 还没有照片
empty_text: 请将照片和视频放入源文件夹后重新构建，或上传到照片存储桶。每个文件夹会成为一个相册。
empty_album: 此相册是空的。

pages: 分页
page: 页
previous_page: 上一页
next_page: 下一页
undated: 无日期

film: 视频
live: 实况
play_live: 播放实况照片
previous: 上一张
next: 下一张
up: 返回相册
close: 关闭
zoom: 缩放
viewer: 查看器
details: 详情
more_details: 更多详情
download: 下载
not_shown: 无法加载这张照片。
play_film: 打开视频
file_name: 文件
share: 分享
link_copied: 链接已复制
slideshow: 幻灯片
full_screen: 全屏

select: 选择
selected: "other: 已选 # 项"
clear: 清除
done: 完成
copy_names: 复制文件名
names_copied: 文件名已复制
save_to_photos: 存储到照片
cancel: 取消
preparing: 正在准备…
part: 第 {part} 部分，共 {parts} 部分
next_part: 下一部分
ready: 可以保存了。
saved: 已完成。
download_failed: 下载中断，请检查网络连接。
try_again: 重试
missing: "other: 有 # 个文件已不存在。"

search: 搜索
search_hint: 说明、相册、相机、日期
searching: 正在搜索…
results: "other: # 个结果"
results_so_far: "other: 目前有 # 个结果"
no_results: 没有找到结果。
search_advice: 请检查拼写、减少关键词，或试试以下建议。
film_terms: 视频 影片 录像
more_results: 显示更多
timeline: 时间线
years: 年份
months: 月份
month_unknown: 月份不详
no_dates: 还没有带日期的照片。
keywords: 关键词
no_keywords: 还没有带关键词的照片。
map: 地图
no_places: 还没有带地点的照片。
zoom_in: 放大
zoom_out: 缩小

needs_scripts: 此页面需要 JavaScript。相册没有它也能浏览。
needs_server: 此页面需要网页服务器，无法直接从文件运行。相册没有服务器也能浏览。
not_loaded: 无法加载索引，请重试。

not_found_title: 找不到页面
not_found_text: 它可能已被移动或删除。
home: 前往相册

tags:
  Model: 相机
  LensModel: 镜头
  FocalLength: 焦距
  FNumber: 光圈
  ExposureTime: 快门速度
  ExposureCompensation: 曝光补偿
  ExposureProgram: 曝光程序
  DateTimeOriginal: 拍摄时间
  MeteringMode: 测光模式
  WhiteBalance: 白平衡
  FocalLengthIn35mmFormat: 35 毫米等效焦距

upload:
  title: 添加照片
  choose: 选择照片和视频
  drop: 或将文件或文件夹拖到这里
  new_album: 放入新相册
  album_name: 新相册的名称
  room: "other: 还可添加 # 个文件"
  needs_scripts: 添加照片需要 JavaScript。
  sending: 正在发送…
  keep_open: 全部发送完之前，请不要关闭此页面。
  offline: 没有网络连接。恢复后将继续发送。
  all_sent: 已全部发送
  updating: 相册正在更新，可以关闭此页面。
  late: 有些文件尚未显示，请稍后再看。
  done: "other: # 个文件已加入相册"
  failed: "other: # 个文件未能添加"
  see_album: 查看相册
  retry: 重试
  waiting: 等待中
  sent: 已发送
  shown: 已加入相册
  present: 相册中已有
  refused_kind: 这不是照片或视频。
  refused_size: 此文件为空或过大。
  refused_full: 此链接已达上限，请索取新链接。
  refused_folder: 相册不能使用这个名称。
  refused_link: 此链接已失效，请索取新链接。
  not_sent: 无法发送此文件。
