namespace ScaCsp.MLNet.Tests;

/// <summary>A source that counts its open cursors and its moves, notes the threads that use it, and fails on demand.</summary>
internal sealed class WatchedView(IDataView source) : IDataView
{
    public int OpenCursors { get; private set; }

    public int Moves { get; private set; }

    public bool ChangedThread { get; private set; }

    public bool RefusesGetters { get; init; }

    /// <summary>Called with the position of each row, after the move to it.</summary>
    public Action<long> OnMove { get; init; } = _ => { };

    /// <summary>Called with the column and the position before each value is read.</summary>
    public Action<string, long> OnGet { get; init; } = (_, _) => { };

    public DataViewSchema Schema => source.Schema;

    public bool CanShuffle => false;

    public long? GetRowCount() => source.GetRowCount();

    public DataViewRowCursor GetRowCursor(IEnumerable<DataViewSchema.Column> columnsNeeded, Random? rand = null)
    {
        OpenCursors++;
        return new Cursor(this, source.GetRowCursor(columnsNeeded));
    }

    public DataViewRowCursor[] GetRowCursorSet(IEnumerable<DataViewSchema.Column> columnsNeeded, int n, Random? rand = null) =>
        [GetRowCursor(columnsNeeded)];

    private sealed class Cursor(WatchedView view, DataViewRowCursor input) : DataViewRowCursor
    {
        private readonly int _thread = Environment.CurrentManagedThreadId;

        public override DataViewSchema Schema => input.Schema;

        public override long Position => input.Position;

        public override long Batch => input.Batch;

        public override ValueGetter<DataViewRowId> GetIdGetter() => input.GetIdGetter();

        public override bool IsColumnActive(DataViewSchema.Column column) => input.IsColumnActive(column);

        public override ValueGetter<TValue> GetGetter<TValue>(DataViewSchema.Column column)
        {
            ValueGetter<TValue> getter = view.RefusesGetters ? throw new IOException() : input.GetGetter<TValue>(column);
            return (ref TValue value) =>
            {
                NoteThread();
                view.OnGet(column.Name, Position);
                getter(ref value);
            };
        }

        public override bool MoveNext()
        {
            NoteThread();
            view.Moves++;
            bool moved = input.MoveNext();
            if (moved)
                view.OnMove(Position);
            return moved;
        }

        protected override void Dispose(bool disposing)
        {
            view.OpenCursors--;
            input.Dispose();
            base.Dispose(disposing);
        }

        private void NoteThread() => view.ChangedThread |= _thread != Environment.CurrentManagedThreadId;
    }
}
