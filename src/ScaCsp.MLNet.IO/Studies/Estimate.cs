namespace ScaCsp.MLNet.IO;

/// <summary>A mean over people, with its 95% interval by Student's t. One person, or equal scores, give no interval.</summary>
/// <param name="Mean">The mean.</param>
/// <param name="Low">The interval's lower end.</param>
/// <param name="High">The interval's upper end.</param>
public sealed record Estimate(double Mean, double? Low, double? High);
