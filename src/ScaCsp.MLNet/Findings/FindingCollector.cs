namespace ScaCsp.MLNet;

/// <summary>Keeps each finding of one piece of work once, and passes it on as it comes. Threads may share it.</summary>
internal sealed class FindingCollector(Action<Finding>? onNew = null)
{
    private readonly List<Finding> _inOrder = [];
    private readonly HashSet<Finding> _seen = new(Finding.Same);

    public IReadOnlyList<Finding> Findings
    {
        get
        {
            lock (_inOrder)
                return [.. _inOrder];
        }
    }

    public void Add(Finding finding)
    {
        lock (_inOrder)
        {
            if (!_seen.Add(finding))
                return;
            _inOrder.Add(finding);
            onNew?.Invoke(finding);
        }
    }

    /// <summary>Adds findings after <see cref="Finding.Merge"/>.</summary>
    public void Add(IEnumerable<Finding> findings)
    {
        foreach (Finding finding in Finding.Merge(findings))
            Add(finding);
    }
}
