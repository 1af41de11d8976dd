# Every value is escaped unless it is followed by "| raw".
AUTO_ESCAPE: true
