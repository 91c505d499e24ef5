<?xml version="1.0" encoding="UTF-8"?>
<!-- Names this build's core, so that Maven does not keep an earlier install's. -->
<metadata>
  <versioning>
    <snapshot>
      <timestamp>${kit.stamp}</timestamp>
      <buildNumber>1</buildNumber>
    </snapshot>
  </versioning>
</metadata>
