namespace ScaCsp.MLNet;

/// <summary>The ordinary exception types, carrying a <see cref="Notice"/>.</summary>
internal static class Errors
{
    public static ArgumentException Argument(Notice notice, Exception? cause = null) =>
        notice.AttachTo(new ArgumentException(notice.Message, cause));

    public static InvalidOperationException InvalidOperation(Notice notice) =>
        notice.AttachTo(new InvalidOperationException(notice.Message));
}
