namespace ScaCsp.MLNet;

/// <summary>Says what a column holds, for a pipeline that has no other settings.</summary>
public sealed record ColumnOptions : InputOptions;
