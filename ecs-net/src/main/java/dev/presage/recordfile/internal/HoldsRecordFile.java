package dev.presage.recordfile.internal;

/** Lets the library reach the file behind a public recording, without that being part of its API. */
public abstract class HoldsRecordFile {
    final RecordFile file;

    protected HoldsRecordFile(RecordFile file) {
        this.file = file;
    }
}
