package dev.remnant.notify;

import dev.remnant.stream.NoticeLog;

/** The log of notices as a {@link Feed}. */
final class LogFeed implements Feed {
    private final NoticeLog log;
    private final Links links;

    LogFeed(NoticeLog log, Links links) {
        this.log = log;
        this.links = links;
    }

    @Override
    public long last() {
        return log.last();
    }

    Backlog.Batch notices(long after) {
        NoticeLog.Batch batch = log.after(after);
        return new Backlog.Batch(
                batch.notices().stream()
                        .map(json -> Stored.read(json, Notice.class))
                        .toList(),
                batch.through());
    }

    @Override
    public Batch after(long number) {
        Backlog.Batch batch = notices(number);
        return new Batch(
                batch.notices().stream()
                        .map(notice -> new Item(
                                notice.number(),
                                notice.step(),
                                notice.change(),
                                notice.severities(),
                                notice.shown(links).toString()))
                        .toList(),
                batch.through());
    }
}
