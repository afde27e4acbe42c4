<opsa-mef>
  <define-fault-tree name="awkward">
    <define-gate name="top">
      <or>
        <gate name="&lt;/svg&gt;&lt;/title&gt;&lt;h1&gt;gate"/>
        <basic-event name="=1+1"/>
        <basic-event name='a;=2+2,"b"'/>
        <basic-event name="@SUM(A1)"/>
        <basic-event name="it's &amp;amp; \N\"/>
        <basic-event name='x"]; n9 --&gt; n8 %% `**b**` #35;'/>
        <basic-event name="direction TB"/>
        <basic-event name="ポンプ故障"/>
        <basic-event name="مضخة"/>
        <basic-event name="Насос 🔥"/>
      </or>
    </define-gate>
    <define-gate name="&lt;/svg&gt;&lt;/title&gt;&lt;h1&gt;gate">
      <and>
        <basic-event name="&lt;script&gt;console.error(1)&lt;/script&gt;"/>
        <basic-event name='"&gt;&lt;img src=x onerror=console.error(2)&gt;'/>
      </and>
    </define-gate>
    <define-basic-event name="&lt;script&gt;console.error(1)&lt;/script&gt;"><float value="0.1"/></define-basic-event>
    <define-basic-event name='"&gt;&lt;img src=x onerror=console.error(2)&gt;'><float value="0.1"/></define-basic-event>
    <define-basic-event name="=1+1"><float value="0.1"/></define-basic-event>
    <define-basic-event name='a;=2+2,"b"'><float value="0.1"/></define-basic-event>
    <define-basic-event name="@SUM(A1)"><float value="0.1"/></define-basic-event>
    <define-basic-event name="it's &amp;amp; \N\"><float value="0.1"/></define-basic-event>
    <define-basic-event name='x"]; n9 --&gt; n8 %% `**b**` #35;'><float value="0.1"/></define-basic-event>
    <define-basic-event name="direction TB"><float value="0.1"/></define-basic-event>
    <define-basic-event name="ポンプ故障"><float value="0.1"/></define-basic-event>
    <define-basic-event name="مضخة"><float value="0.1"/></define-basic-event>
    <define-basic-event name="Насос 🔥"><float value="0.1"/></define-basic-event>
  </define-fault-tree>
</opsa-mef>
