package dev.remnant.notify;

/** What became of a request. */
public record Answer(Result result, String message) {
    static final Answer DONE = new Answer(Result.DONE, "");

    public enum Result {
        DONE,
        CREATED,
        NOT_FOUND,
        CONFLICT,
        UNDELIVERED
    }

    static Answer conflict(String message) {
        return new Answer(Result.CONFLICT, message);
    }
}
