const fence = "```";
log(`\`\`\`${  fence}`);
