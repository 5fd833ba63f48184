const fence = "```";
log("```" + fence);
