# Korean. Model-translated from ../words.yaml, and not checked by a native speaker.

direction: ltr

items: "other: 항목 #개"
albums: 앨범
breadcrumbs: 현재 위치
views: 둘러보기
skip: 본문으로 건너뛰기
feed: 피드
contact: 연락처

empty_title: 아직 사진이 없습니다
empty_text: 사진과 동영상을 원본 폴더에 넣고 다시 빌드하거나 사진 버킷에 업로드하세요. 폴더마다 앨범이 됩니다.
empty_album: 이 앨범은 비어 있습니다.

pages: 페이지 목록
page: 페이지
previous_page: 이전 페이지
next_page: 다음 페이지
undated: 날짜 없음

film: 동영상
live: Live
play_live: Live Photo 재생
previous: 이전
next: 다음
up: 앨범으로 돌아가기
close: 닫기
zoom: 확대/축소
viewer: 뷰어
details: 세부 정보
more_details: 자세히 보기
download: 다운로드
not_shown: 이 사진을 불러올 수 없습니다.
play_film: 동영상 열기
file_name: 파일
share: 공유
link_copied: 링크를 복사했습니다
slideshow: 슬라이드쇼
full_screen: 전체 화면

select: 선택
selected: "other: #개 선택됨"
clear: 선택 해제
done: 완료
copy_names: 이름 복사
names_copied: 이름을 복사했습니다
save_to_photos: 사진 앱에 저장
cancel: 취소
preparing: 준비 중…
part: "{parts}개 중 {part}번째"
next_part: 다음 부분
ready: 저장할 준비가 되었습니다.
saved: 완료되었습니다.
download_failed: 다운로드가 중단되었습니다. 연결을 확인하세요.
try_again: 다시 시도
missing: "other: 파일 #개가 더 이상 없습니다."

search: 검색
search_hint: 설명, 앨범, 카메라, 날짜
searching: 검색 중…
results: "other: 결과 #개"
results_so_far: "other: 지금까지 결과 #개"
no_results: 결과가 없습니다.
search_advice: 철자를 확인하거나 단어를 줄이거나 다음 중 하나를 시도해 보세요.
film_terms: 동영상 비디오 영상
more_results: 더 보기
timeline: 타임라인
years: 연도
months: 월
month_unknown: 월 미상
no_dates: 날짜가 있는 사진이 아직 없습니다.
keywords: 키워드
no_keywords: 키워드가 있는 사진이 아직 없습니다.
map: 지도
no_places: 위치가 있는 사진이 아직 없습니다.
zoom_in: 확대
zoom_out: 축소

needs_scripts: 이 페이지에는 JavaScript가 필요합니다. 앨범은 없어도 볼 수 있습니다.
needs_server: 이 페이지에는 웹 서버가 필요하며 파일에서는 실행되지 않습니다. 앨범은 서버 없이도 볼 수 있습니다.
not_loaded: 색인을 불러올 수 없습니다. 다시 시도하세요.

not_found_title: 페이지를 찾을 수 없습니다
not_found_text: 이동되었거나 삭제되었을 수 있습니다.
home: 앨범으로 이동

tags:
  Model: 카메라
  LensModel: 렌즈
  FocalLength: 초점 거리
  FNumber: 조리개
  ExposureTime: 셔터 속도
  ExposureCompensation: 노출 보정
  ExposureProgram: 노출 프로그램
  DateTimeOriginal: 촬영 일시
  MeteringMode: 측광 방식
  WhiteBalance: 화이트 밸런스
  FocalLengthIn35mmFormat: 35mm 환산

upload:
  title: 사진 추가
  choose: 사진과 동영상 선택
  drop: 또는 파일이나 폴더를 여기에 놓으세요
  new_album: 새 앨범에 넣기
  album_name: 새 앨범 이름
  room: "other: 파일 #개를 더 추가할 수 있습니다"
  needs_scripts: 사진을 추가하려면 JavaScript가 필요합니다.
  sending: 보내는 중…
  keep_open: 모두 보낼 때까지 이 페이지를 열어 두세요.
  offline: 연결이 끊겼습니다. 다시 연결되면 계속 보냅니다.
  all_sent: 모두 보냈습니다
  updating: 앨범을 업데이트하고 있습니다. 이 페이지를 닫아도 됩니다.
  late: 아직 표시되지 않은 파일이 있습니다. 나중에 다시 확인하세요.
  done: "other: 파일 #개가 앨범에 있습니다"
  failed: "other: 파일 #개를 추가하지 못했습니다"
  see_album: 앨범 보기
  retry: 다시 시도
  waiting: 대기 중
  sent: 보냄
  shown: 앨범에 있음
  present: 이미 앨범에 있음
  refused_kind: 사진이나 동영상이 아닙니다.
  refused_size: 파일이 비어 있거나 너무 큽니다.
  refused_full: 이 링크는 한도에 도달했습니다. 새 링크를 요청하세요.
  refused_folder: 앨범에 이 이름을 쓸 수 없습니다.
  refused_link: 이 링크는 더 이상 작동하지 않습니다. 새 링크를 요청하세요.
  not_sent: 이 파일을 보낼 수 없습니다.
